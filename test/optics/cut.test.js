import { expect, test } from 'vitest'
import { build } from '../../src/index.ts'
import { plate, textEnding } from '../support/packages.js'

test('the .cut file has E along y on the axis in every cut, at the reported gain', async () => {
  const built = await build(plate({}, { name: 'a b c' }), { formats: ['grasp'] })
  const lines = textEnding(built, '.cut').trimEnd().split('\n')
  const bearings = []
  for (let at = 0; at < lines.length; ) {
    const [first, step, count, phi, ...kinds] = lines[at + 1].split(' ').map(Number)
    expect([lines[at].split(' ').length === 7, first + step * (count - 1), kinds]).toEqual([false, 180, [1, 1, 2]])
    const [thetaRe, thetaIm, phiRe, phiIm] = lines[at + 2 + (count - 1) / 2].split(' ').map(Number)
    const [sin, cos] = [Math.sin((phi * Math.PI) / 180), Math.cos((phi * Math.PI) / 180)]
    expect(20 * Math.log10(Math.hypot(thetaRe * sin + phiRe * cos, thetaIm * sin + phiIm * cos))).toBeCloseTo(
      built.report.performance.gainDbi,
      2,
    )
    bearings.push(phi)
    at += 2 + count
  }
  expect([bearings.length, bearings.at(-1)]).toEqual([36, 175])
})
