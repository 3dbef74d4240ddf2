import { expect, test } from 'vitest'
import { mapOf } from './helpers.js'

const rounded = (radii) => radii.map((radius) => Number(radius.toFixed(2)))

test('a focal ratio holds with a count of zones', () => {
  const map = mapOf({ focalRatio: 0.8, zones: 7, referencePhase: '40 deg' }, { levels: 4 })
  expect(map.focalMm / map.diameterMm).toBeCloseTo(0.8, 10)
  expect(map.zones.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4, 5, 6, 7])
})

test('a diameter cuts the last zone', () => {
  expect(rounded(mapOf({ focalLength: '37.5 mm', diameter: '50 mm' }).radiiMm)).toEqual([20, 25])
})

test('a reference phase of more than a step opens zones below 0', () => {
  const map = mapOf({ focalLength: '37.5 mm', zones: 1, referencePhase: '-90 deg' })
  expect(map.zones.map(({ index }) => index)).toEqual([-1, 0, 1])
  expect(map.radius0Mm).toBeCloseTo(Math.sqrt(45 ** 2 - 37.5 ** 2), 10)
})

test('a reach carries whole zones on, and leaves the diameter', () => {
  const map = mapOf({ focalLength: '37.5 mm', zones: 1 }, { reachMm: 25 })
  expect(rounded([...map.radiiMm, map.diameterMm])).toEqual([20, 29.15, 40])
})

test('a family may move the boundaries', () => {
  const map = mapOf({ focalLength: '37.5 mm', diameter: '25 mm' }, { radiusOf: (steps) => 5 * steps })
  expect(rounded(map.radiiMm)).toEqual([5, 10, 12.5])
  expect(map.stepsAt({ x: 0, y: 7.5 })).toBeCloseTo(1.5, 9)
})

test('a slip of the unit is refused at once', () => {
  expect(() => mapOf({ focalLength: '37.5 mm', diameter: '150 m' })).toThrow(/limit is 2,000/)
})

test.each([
  // The table prints 28.73 for 28.72.
  [2, [15, 22.36, 28.72, 34.64, 40.31, 45.83, 51.23]],
  [1, [11.18, 17.32, 22.91, 28.28, 33.54, 38.73, 43.87]],
  [0.5, [8.66, 14.14, 19.36, 24.49, 29.58, 34.64, 39.69, 44.72, 49.75]],
])("the radii for F = %s λ are those of the book's Table 3.1", (focal, radii) => {
  expect(rounded(mapOf({ focalLength: `${focal} lambda`, zones: radii.length }).radiiMm)).toEqual(radii)
})
