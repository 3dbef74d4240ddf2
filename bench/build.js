// Whole commands, against Node starting and doing nothing.
import { FRESNELFAB, fromRoot, ratio, timed } from './support/commands.js'

const idle = timed([process.execPath, '-e', ''])
const rows = { 'node, idle': idle, '--help': timed([...FRESNELFAB, '--help']) }
for (const [command, name, runs] of [
  ['check', 'printed'],
  ['analyse', 'printed'],
  ['build', 'printed'],
  ['build', 'grooved', 3],
  ['build', 'perforated', 2],
]) {
  rows[`${command} ${name}`] = timed([...FRESNELFAB, command, fromRoot(`templates/${name}.yaml`)], runs)
}
console.table(
  Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, { ...row, 'times idle': ratio(row, idle) }])),
)
