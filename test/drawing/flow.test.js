import { expect, test } from 'vitest'
import { flow, titled } from '../../src/drawing/flow.ts'

test('a table that runs on to further pages has its title and its head on each, and every row once', () => {
  const rows = Array.from({ length: 100 }, (_, n) => [`${n}`])
  const pages = flow(titled('Rings', ['Ring'], rows), () => [{ minX: 0, minY: 0, maxX: 80, maxY: 180 }])
  const texts = pages.map((shapes) => shapes.flatMap(({ text }) => text ?? []))
  expect(texts.map((page) => page.slice(0, 2))).toEqual([
    ['Rings', 'Ring'],
    ['Rings (continued)', 'Ring'],
    ['Rings (continued)', 'Ring'],
  ])
  expect(texts.flatMap((page) => page.slice(2))).toEqual(rows.flat())
})
