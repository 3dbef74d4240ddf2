import { expect, test } from 'vitest'
import { openGuideRadiator } from '../../src/feeds/open-guide.ts'
import { decibels, K } from './fixtures.js'

const guide = openGuideRadiator(7.112, 3.556, K)
const [near, far] = [new Float64Array(12), new Float64Array(6)]
const gainDbi = (ux, uy) => {
  guide.far(ux, uy, Math.sqrt(1 - ux * ux - uy * uy), far)
  return decibels(Math.hypot(...far) ** 2)
}

test('an open WR28 has the gain that openEMS gives, 6.35 dBi, and about its beamwidths, 62° and 114°', () => {
  const widthDeg = (x, y) => {
    const sineOf = (deg) => Math.sin((deg * Math.PI) / 360)
    let deg = 0
    while (gainDbi(x * sineOf(deg), y * sineOf(deg)) > gainDbi(0, 0) - 3) deg++
    return deg
  }
  expect(Math.abs(gainDbi(0, 0) - 6.35)).toBeLessThan(0.3)
  expect(Math.abs(widthDeg(1, 0) / 62 - 1)).toBeLessThan(0.1)
  expect(Math.abs(widthDeg(0, 1) / 114 - 1)).toBeLessThan(0.1)
})

test.each([
  [0.36, 0.48, 0.8],
  [-0.48, 0.8, 0.36],
  [0.8, -0.36, -0.48],
])('its near field becomes its far field toward (%f, %f, %f)', (x, y, z) => {
  const r = 1e5
  guide.near(r * x, r * y, r * z, near)
  guide.far(x, y, z, far)
  const cross = (n) => [y, z, x][n >> 1] * far[(n + 4) % 6] - [z, x, y][n >> 1] * far[(n + 2) % 6]
  for (let n = 0; n < 6; n++) {
    expect(Math.abs(r * near[n] - far[n])).toBeLessThan(0.01)
    expect(Math.abs(r * near[6 + n] - cross(n))).toBeLessThan(0.01)
  }
})

test('the power through a close sphere is 1', () => {
  const [radius, count] = [14, 600]
  let power = 0
  for (let n = 0; n < count; n++) {
    const z = (2 * n + 1) / count - 1
    const u = [Math.cos(2.39996 * n), Math.sin(2.39996 * n)].map((part) => part * Math.sqrt(1 - z * z)).concat(z)
    guide.near(radius * u[0], radius * u[1], radius * z - 10, near)
    for (let at = 0; at < 6; at++) {
      const [next, last] = [(at + 2) % 6, (at + 4) % 6]
      power += (u[at >> 1] * (near[next] * near[6 + last] - near[last] * near[6 + next]) * radius ** 2) / count
    }
  }
  expect(power).toBeCloseTo(1, 1)
})
