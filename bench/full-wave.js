// The flat-metal solver against its own plain version, which takes a minute or two, and against openEMS, which takes several.
import { job, table, timed, timedPeer } from './support/commands.js'

const solve = (runs, ...args) => timed(job('solve', ...args), runs)

const array = solve(3, 'array')
const plain = solve(1, 'array', 'threads', 'simd', 'preconditioner')
if (Math.abs(plain.dBi - array.dBi) > 0.015) throw new Error('The plain version gives another directivity')
const arrays = {
  'as shipped': array,
  'one thread': solve(3, 'array', 'threads'),
  'one thread, no symmetry': solve(1, 'array', 'threads', 'symmetry'),
  'one thread, no SIMD': solve(1, 'array', 'threads', 'simd'),
  'one thread, no preconditioner': solve(1, 'array', 'threads', 'preconditioner'),
  plain,
  'as shipped, ten times the lenses': solve(1, 'large-array'),
}
console.log('The short-focus array')
table(arrays, 'times ours', array, 'solve, s')

const plate = solve(3, 'plate')
const plates = {
  'as shipped': plate,
  'openEMS, a quarter model': timedPeer(job('solve', 'plate', 'openems'), 900),
  'as shipped, ten times the area': solve(1, 'large-plate'),
}
console.log('The ten-zone plate')
table(plates, 'times ours', plate, 'solve, s')
