import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { movesOf } from '../support/gcode-machine.js'
import { CASES } from '../support/gcode-solids.js'
import { gcodeOf } from '../support/gcode-text.js'

const folder = mkdtempSync(join(tmpdir(), 'fresnelfab-gcode-'))
afterAll(() => rmSync(folder, { recursive: true }))
writeFileSync(join(folder, 'tools.tbl'), [1, 2, 3, 4, 5, 6].map((n) => `T${n} P${n} Z0 D1\n`).join(''))

function interpret(text) {
  writeFileSync(join(folder, 'part.ngc'), text)
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' }
  return execFileSync('rs274', ['-t', 'tools.tbl', '-g', 'part.ngc'], options)
}

describe.each(['linuxcnc', 'grbl'])("LinuxCNC's interpreter on the %s dialect", (dialect) => {
  test.each(Object.keys(CASES))('makes the same cuts as the simulator: %s', (name) => {
    const title = `MSG, a) M2 (${'b '.repeat(40)}ABORT, λ`
    for (const { text } of gcodeOf(CASES[name].solid, { title, dialect })) {
      const log = interpret(text)
      expect(log).toContain('PROGRAM_END')
      expect(log).not.toContain('MESSAGE(')
      const theirs = [...log.matchAll(/(STRAIGHT|ARC)_FEED\((.*)\)/g)].map(([, kind, list]) => {
        const values = list.split(',').map(Number)
        return values.slice(0, kind === 'ARC' ? 6 : 3)
      })
      const ours = movesOf(text, dialect)
        .filter(({ feed }) => feed)
        .map(({ to, centre, sweep }) => [to.x, to.y, ...(centre ? [centre.x, centre.y, Math.sign(sweep)] : []), to.z])
      expect(theirs.length).toBe(ours.length)
      const other = theirs.flat()
      expect(ours.flat().filter((value, n) => !(Math.abs(value - other[n]) < 1e-3))).toEqual([])
    }
  })
})
