import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build, SpecError } from '../src/index.ts'
import { anySpec, FAMILY_SCHEMAS } from './support/any-spec.js'
import { expectSound } from './support/soundness.js'

// DRAWS=200 SEED=7 tries many more.
const [numRuns, seed] = [Number(process.env.DRAWS ?? 4), Number(process.env.SEED ?? 1)]

test.each(Object.keys(FAMILY_SCHEMAS))('any %s spec gets a clear error or a sound package', async (type) => {
  const faults = []
  for (const spec of fc.sample(anySpec(type), { numRuns, seed })) {
    try {
      expectSound(await build(spec, { formats: ['gerber', 'dxf', 'svg', 'stl', 'pdf'] }))
    } catch (thrown) {
      const clear =
        thrown instanceof SpecError &&
        thrown.problems.every(({ message, remedy }) => remedy && !/NaN|Infinity|undefined/.test(message + remedy))
      if (!clear) faults.push(`${thrown.stack.split('\n', 3).join(' ')} for ${JSON.stringify(spec)}`)
    }
  }
  expect(faults).toEqual([])
})
