import { expect, test } from 'vitest'
import * as book from '../../scripts/validation/support/book-zones.js'

const within = (ours, theirs, margin) => expect(Math.abs(ours - theirs)).toBeLessThan(margin)

test('Table 2.2: a reference phase of 60° to 75° brings the first sidelobe to about −24 dB', async () => {
  const [ratio, theirs] = book.TABLE_2_2[0]
  const ours = await book.bestReferencePhase(ratio)
  for (const plane of ['h', 'e']) {
    within(ours[plane][0], theirs[plane][0], 2)
    within(ours[plane][1], theirs[plane][1], 1)
    expect([60, 75]).toContain(ours[plane][2])
  }
})

test.each(book.TABLE_2_7)('Table 2.7: %s at F/D %s', async (shape, ratio, directivity, lobes, widths) => {
  const ours = await book.barePlate({ ...book.PLATES[ratio], shape })
  within(ours.forwardDbi(), directivity, 1)
  within(ours.beamwidthDeg.h, widths[0], 0.35)
  within(ours.beamwidthDeg.e, widths[1], 0.35)
  // The book does not say which way its hexagons face, so the higher lobe is compared, whichever plane it is in.
  within(Math.max(ours.firstSidelobeDb.h, ours.firstSidelobeDb.e), Math.max(...lobes), 1.5)
})

test.each(book.TABLE_2_8)('Table 2.8: a star with the ratio %s', (ratio, least, most, sidelobe) => {
  const ours = book.evenlyLitStar(ratio)
  within(ours.least, least, 0.0015)
  within(ours.most, most, 0.0015)
  if (sidelobe > -30) within(ours.sidelobeDb, sidelobe, 0.2)
  else expect(ours.sidelobeDb).toBeLessThan(-30)
})

test('Table 2.12: turning the hexagons lowers the peak sidelobe by about 2 dB, and costs no gain', async () => {
  const unturned = await book.barePlate({ shape: 'hexagon' })
  const turned = await book.barePlate(book.turnedRings([0, 25, 45, 58, 67]))
  within(turned.directivityDbi, unturned.directivityDbi, 0.2)
  within(turned.peakSidelobeDb - unturned.peakSidelobeDb, book.TABLE_2_12.best[1] - book.TABLE_2_12.unturned[1], 0.5)
})

test('Table 2.13: hex-cut rings cost 0.3 dB where hexagons cost 3', async () => {
  const gains = []
  for (const [, shape, , gain, sidelobe] of book.TABLE_2_13) {
    const ours = await book.barePlate({ shape })
    within(ours.directivityDbi, gain, 0.5)
    within(ours.peakSidelobeDb, sidelobe, 1.5)
    gains.push(ours.directivityDbi)
  }
  within(gains[0] - gains[1], 0.3, 0.15)
})

test.each([
  [12, 200, {}],
  [25, 90, { shape: 'hex-cut' }],
  [40, 30, {}],
  [30, 0, { feedOffset: 'inline' }],
  [20, 135, { feedOffset: { x: '30 mm', y: '-10 mm' } }],
])('a beam tilted %s° towards %s° peaks within 0.5° of there', async (theta, phi, keys) => {
  expect(await book.pointingError({ ...book.PLATES[0.5], ...keys }, theta, phi)).toBeLessThan(0.5)
})
