// The flat-metal solver against its own plain version and against openEMS. A solve runs from the finished parts to the
// far field and its power balance. The plain version alone takes a minute or two.
import { existsSync, readFileSync } from 'node:fs'
import { illuminationOf } from '../dist/analysis/antenna.js'
import { decibels, gainAt } from '../dist/analysis/far-field.js'
import { solveAntenna } from '../dist/analysis/moment/index.js'
import { workerThreads } from '../dist/cli/threads.js'
import { readDesign } from '../dist/pipeline/design.js'
import { checkDesign } from '../dist/pipeline/run.js'
import { OPENEMS_PLATE, shortFocusArray, tenZones } from '../scripts/validation/support/flat-metal.js'

const shown = (value) => Number(value.toPrecision(3))

async function timed(spec, options, settings) {
  const { antenna } = checkDesign(readDesign(spec)).assembly
  const [start, cpu] = [performance.now(), process.cpuUsage()]
  const { farField, radiated, details } = await solveAntenna(antenna, illuminationOf(antenna), options, settings)
  const { user, system } = process.cpuUsage(cpu)
  if (!details.converged) throw new Error('A solve did not converge')
  return {
    'wall, s': shown((performance.now() - start) / 1000),
    'CPU, s': shown((user + system) / 1e6),
    iterations: details.iterations,
    dBi: Number(decibels(gainAt(farField.at, { x: 0, y: 0, z: 1 }) / radiated).toFixed(2)),
  }
}

const threads = workerThreads()
const array = shortFocusArray()
const first = await timed(array, { threads })
console.log(`The short-focus array, in ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`)
const plate = await timed(tenZones(), { threads })
const runs = {
  'as shipped, first solve': first,
  'as shipped, later solves': await timed(array, { threads }),
  'one thread': await timed(array, {}),
  'one thread, no symmetry': await timed(array, {}, { without: ['symmetry'] }),
  'one thread, no SIMD': await timed(array, {}, { without: ['simd'] }),
  'one thread, no preconditioner': await timed(array, {}, { without: ['preconditioner'] }),
  plain: await timed(array, {}, { without: ['simd', 'preconditioner'] }),
}
if (Math.abs(runs.plain.dBi - first.dBi) > 0.015) throw new Error('The plain version gives another directivity')
for (const run of Object.values(runs)) run['times less CPU than plain'] = shown(runs.plain['CPU, s'] / run['CPU, s'])
console.table(runs)

const file = new URL('../scripts/openems/results.json', import.meta.url)
const theirs = (existsSync(file) && JSON.parse(readFileSync(file))['bare-plate']) || OPENEMS_PLATE
console.log(`The ten-zone plate, against a stored openEMS run: ${theirs.command ?? 'a quarter model on one thread'}`)
console.table({
  ours: { ...plate, 'times less CPU than openEMS': shown(theirs.cpuSeconds / plate['CPU, s']) },
  openEMS: { 'CPU, s': shown(theirs.cpuSeconds), dBi: Number(theirs.directivityDbi.toFixed(2)) },
})
