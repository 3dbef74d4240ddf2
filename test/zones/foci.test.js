import { expect, test } from 'vitest'
import { analyse } from '../../src/index.ts'
import { plate } from '../support/packages.js'

const run = (lens) =>
  analyse(
    plate(
      { zones: undefined, focalLength: '100 mm', diameter: '150 mm', substrate: 'none', mount: 'none', ...lens },
      { feed: { type: 'cosine', edgeTaper: '10 dB' }, analysis: { method: 'physical-optics', frequencyPoints: 0 } },
    ),
  )
const codesOf = ({ problems }) => problems.map(({ code }) => code)

test('each of n open zones adds twice the free field at the image', async () => {
  // Fresnel's result, for small angles: with the zones 2 and 4 blocked and all beyond open, the field is 5 times as strong.
  const spec = plate(
    { focalLength: '1500 mm', image: '1500 mm', zones: 4, substrate: 'none', mount: 'none' },
    { analysis: { method: 'physical-optics', frequencyPoints: 0 } },
  )
  const report = await analyse(spec)
  expect(Math.abs(report.performance.spots[0].focusingGainDb - 20 * Math.log10(5))).toBeLessThan(0.2)
  expect(codesOf(report)).toContain('near-focus')
  expect(codesOf(report)).not.toContain('stray-beam')
})

test("an image lies where it was asked for, about as wide as Airy's disc", async () => {
  const [spot] = (await run({ image: '200 mm', beam: '10 deg' })).performance.spots
  expect(Math.abs(spot.atMm.x - 200 * Math.tan(Math.PI / 18))).toBeLessThan(1.5)
  const airyMm = (0.514 * 10 * Math.hypot(75, 200)) / 75
  expect(spot.widthMm.y / airyMm).toBeGreaterThan(0.95)
  expect(spot.widthMm.y / airyMm).toBeLessThan(1.3)
})

/** Kirchhoff's scalar integral over the metal, taken from the feed's own wave: the gain over that wave at (x, 0, 200). */
function kirchhoffGainDb(x, ringMm) {
  const k = Math.PI / 5
  const power = Math.log(10 ** -0.5) / Math.log(0.8)
  const direct = Math.hypot(x, 300)
  let [re, im] = [1, 0]
  for (let r = 0.1; r < 75; r += 0.2) {
    const first = Math.hypot(r, 100)
    if (Math.ceil((first + Math.hypot(r - ringMm, 200) - Math.hypot(ringMm, 300)) / 5) % 2) continue
    for (let n = 0.5; n < 40; n++) {
      const second = Math.sqrt(r * r + x * x - 2 * r * x * Math.cos((Math.PI * n) / 40) + 200 ** 2)
      const lit = (100 / first / (300 / direct)) ** power * (direct / first)
      const size = (lit * (100 / first + 200 / second) * r * 0.2 * Math.PI) / (40 * 10 * second)
      re -= size * Math.sin(k * (first + second - direct))
      im -= size * Math.cos(k * (first + second - direct))
    }
  }
  return 10 * Math.log10(re * re + im * im)
}

test("a ring focus has the radius and brightness that Kirchhoff's integral gives", async () => {
  const [spot] = (await run({ image: { distance: '200 mm', ringRadius: '30 mm' } })).performance.spots
  const line = Array.from({ length: 80 }, (_, n) => ({ x: 20 + n / 4, db: kirchhoffGainDb(20 + n / 4, 30) }))
  const peak = line.reduce((a, b) => (b.db > a.db ? b : a))
  expect(Math.abs(spot.atMm.x - peak.x)).toBeLessThan(0.5)
  expect(Math.abs(spot.focusingGainDb - peak.db)).toBeLessThan(0.3)
  expect(Math.abs(spot.atMm.x - 30)).toBeLessThan(spot.widthMm.x / 2)
})

test('two beams are equal, and each has about 4/π² of the power of one', async () => {
  const large = { diameter: '300 mm', focalLength: '150 mm' }
  const one = (await run({ ...large, beam: '15 deg' })).performance
  const { performance, budget } = await run({ ...large, beam: ['15 deg', '-15 deg'] })
  expect(performance.beams.map(({ phi }) => phi)).toEqual([0, 180])
  for (const { theta, gainDbi } of performance.beams) {
    expect(Math.abs(theta - 15)).toBeLessThan(0.5)
    expect(Math.abs(gainDbi - one.gainDbi - 10 * Math.log10(4 / Math.PI ** 2))).toBeLessThan(0.7)
  }
  expect(performance.peakSidelobeDb).toBeLessThan(-6)
  expect(budget.find(({ id }) => id === 'beams').db).toBeCloseTo(-3.01, 2)
})

test('a beam that is pulled off its mark says so', async () => {
  expect(codesOf(await run({ diameter: '100 mm', beam: { theta: '65 deg', phi: '90 deg' } }))).toContain('beam-pulled')
  expect(codesOf(await run({ beam: '20 deg' }))).not.toContain('beam-pulled')
})

test.each(['grooved', 'perforated'])('a %s lens allows for its thickness when the feed is offset', async (type) => {
  const lens = { type, focalLength: '100 mm', diameter: '150 mm', feedOffset: { y: '-40 mm' } }
  const feed = { type: 'cosine', edgeTaper: '10 dB' }
  const analysis = { method: 'physical-optics', frequencyPoints: 0 }
  const { performance } = await analyse({ wavelength: '10 mm', lens, feed, analysis })
  expect(performance.peakDeg.theta).toBeLessThan(0.5)
})
