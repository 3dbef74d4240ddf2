// Whole commands, against Node starting and doing nothing.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { FRESNELFAB, fromRoot, scratch, table, timed } from './support/commands.js'

const templateOf = (name) => fromRoot(`templates/${name}.yaml`)

const idle = timed([process.execPath, '-e', ''])
const rows = { 'node, idle': idle, '--help': timed([...FRESNELFAB, '--help']) }
for (const [command, name, runs] of [
  ['check', 'printed'],
  ['analyse', 'printed'],
  ['build', 'printed'],
  ['build', 'grooved', 3],
  ['build', 'perforated', 2],
  ['build', 'receiving', 2],
  ['build', 'array-2x2-hexagonal', 2],
]) {
  rows[`${command} ${name}`] = timed([...FRESNELFAB, command, templateOf(name)], runs)
}
const printed = parse(readFileSync(templateOf('printed'), 'utf8'))
const { zones, focalLength } = printed.lens
const lens = { ...printed.lens, zones: 10 * zones, focalLength: `${Number.parseFloat(focalLength) * 10} mm` }
writeFileSync(join(scratch, 'large.json'), JSON.stringify({ ...printed, lens }))
rows['build printed, ten times as wide'] = timed([...FRESNELFAB, 'build', 'large.json'], 1)
table(rows, 'times idle', idle)
