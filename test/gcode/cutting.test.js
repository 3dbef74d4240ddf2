import { describe, expect, test } from 'vitest'
import { gcodeOf } from '../../src/export/gcode/index.ts'
import { commentsOf, machine, movesOf, planLengthOf } from '../support/gcode-machine.js'
import { CASES } from '../support/gcode-solids.js'

const CELL = 0.13
/** A column this near to a wall may fall on either side of it. */
const WALL = 0.008
const NEAR = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [Math.cos((n * Math.PI) / 4), Math.sin((n * Math.PI) / 4)])

function compare({ solid, span, slope = 0, tabReach = 0 }, { block, base }) {
  const holes = [...solid.holes, ...(solid.perforation?.holes ?? [])]
  const allowed = 0.002 + (slope && solid.depthToleranceMm)
  const found = { gouge: 0, leftArea: 0, blockedHoles: 0, edge: 0, tabs: 0 }
  for (let n = 0; n < block.tops.length; n++) {
    const [x, y] = [block.place(n % block.size), block.place(Math.floor(n / block.size))]
    const [bottom, top] = [block.bottoms[n] - base, block.tops[n] - base]
    const around = (reach) => NEAR.map(([dx, dy]) => span(x + reach * dx, y + reach * dy))
    const [want, near] = [span(x, y), around(WALL)]
    if (!want && near.every((other) => !other) && around(0.5).some(Boolean)) {
      found.edge++
      if (top > bottom) found.tabs++
    }
    if (!want || near.some((other) => !other || Math.abs(other[0] - want[0]) + Math.abs(other[1] - want[1]) > 0.1))
      continue
    const fromHole = Math.min(...holes.map((hole) => Math.hypot(x - hole.x, y - hole.y) - hole.diameterMm / 2))
    if (fromHole < -WALL && top > bottom) found.blockedHoles++
    if (fromHole < WALL) continue
    found.gouge = Math.max(found.gouge, want[1] - top, bottom - want[0])
    const byTab = tabReach > 0 && Math.abs(Math.abs(x) - Math.abs(y)) < 6 && !around(tabReach + 0.5).every(Boolean)
    if (Math.max(top - want[1], want[0] - bottom) > allowed && !byTab) found.leftArea += CELL ** 2
  }
  return found
}

/** The number of separate pieces that the block has fallen into. */
function piecesOf({ tops, bottoms, size }) {
  const seen = tops.map((top, n) => Number(top - bottoms[n] < 0.2))
  let pieces = 0
  for (let first = 0; first < seen.length; first++) {
    if (seen[first]) continue
    pieces++
    for (const queue = [first]; queue.length > 0; ) {
      const n = queue.pop()
      for (const next of [n - 1, n + 1, n - size, n + size]) {
        if (seen[next] !== 0 || Math.min(tops[n], tops[next]) <= Math.max(bottoms[n], bottoms[next])) continue
        seen[next] = 1
        queue.push(next)
      }
    }
  }
  return pieces
}

describe.each(Object.entries(CASES))('%s', (name, shape) => {
  const programs = (dialect) => gcodeOf(shape.solid, { title: name, dialect })

  test('a simulated block becomes the solid', () => {
    const files = programs('grbl')
    const heights = shape.solid.steps?.map(({ topMm }) => topMm) ?? shape.solid.profiles.flat().map(({ y }) => y)
    const cut = machine(files, 'grbl', { half: 31, cell: CELL, thickness: Math.max(...heights) })
    const { gouge, leftArea, blockedHoles, edge, tabs } = compare(shape, cut)
    expect(gouge).toBeLessThan(0.002)
    expect(cut.block.rapidsThroughStock).toBe(0)
    expect(blockedHoles).toBe(0)
    // Counting columns measures an area only to within a part of a column along its edges.
    expect(leftArea).toBeLessThanOrEqual(1.15 * (shape.cornerArea ?? 0))
    expect(tabs / edge).toBeGreaterThan(0.02)
    expect(tabs / edge).toBeLessThan(0.3)
    expect(piecesOf(cut.block)).toBe(1)
    expect(cut.block.deepestBite).toBeLessThanOrEqual(1.01)
    expect(commentsOf(files.at(-1).text).includes('narrower than the cutter')).toBe(shape.warns ?? name === 'blazed')
  })

  test('both dialects cut alike, in the time that the head gives', () => {
    const cutsOf = (dialect) =>
      programs(dialect).flatMap(({ text }) => movesOf(text, dialect).filter(({ feed }) => feed))
    const [ours, theirs] = [cutsOf('linuxcnc'), cutsOf('grbl')]
    expect(ours.length).toBe(theirs.length)
    const apart = ({ to }, n) => Math.hypot(to.x - theirs[n].to.x, to.y - theirs[n].to.y, to.z - theirs[n].to.z)
    expect(Math.max(...ours.map(apart))).toBeLessThan(0.001)
    for (const { text } of programs('linuxcnc')) {
      const minutes = movesOf(text, 'linuxcnc')
        .slice(1)
        .reduce((sum, move) => sum + Math.hypot(planLengthOf(move), move.to.z - move.from.z) / (move.feed ?? 3000), 0)
      const [, hours = 0, rest] = commentsOf(text).match(/Time: about (?:(\d+) h )?(\d+) min/)
      expect(Math.abs(60 * hours + Number(rest) - minutes)).toBeLessThan(1)
    }
  })
})
