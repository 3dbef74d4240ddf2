import { expect, test } from 'vitest'
import { analyse } from '../../src/index.ts'
import { suggest } from '../../src/pipeline/explore/suggest.ts'

async function expectMet({ text, feeds }, gainDbi, maxDepthMm = Infinity) {
  const { performance, feed, parts } = await analyse(`${text}analysis: { frequencyPoints: 0 }\n`)
  expect(performance.trusted).toBe(true)
  expect(performance.gainDbi).toBeGreaterThanOrEqual(gainDbi + 0.25 * Math.log2(feeds))
  expect(feed.distanceMm + parts[0].sizeMm[2]).toBeLessThanOrEqual(maxDepthMm)
  return performance
}

test('every suggestion meets the gain and the sidelobe limit', async () => {
  const { suggestions } = await suggest({
    frequency: '30 GHz',
    gain: '22 dBi',
    sidelobe: '-17 dB',
    processes: ['pcb', 'laser'],
  })
  expect(suggestions.length).toBeGreaterThan(0)
  for (const suggestion of suggestions)
    expect((await expectMet(suggestion, 22)).peakSidelobeDb).toBeLessThanOrEqual(-17)
})

test('a shallow antenna from a printer', async () => {
  const { suggestions } = await suggest({ frequency: '24GHz', gain: '28dBi', maxDepth: '60mm', processes: ['fdm'] })
  expect(suggestions[0].process).toBe('fdm')
  await expectMet(suggestions[0], 28, 60)
})

test('it names the limit that binds, and a gain that can then be had', async () => {
  const request = { frequency: '30 GHz', gain: '30 dBi', maxDiameter: '120 mm', processes: ['laser'] }
  const { suggestions, problems } = await suggest(request)
  expect([suggestions, problems[0].code]).toEqual([[], 'diameter-binds'])
  const [, reached] = /most found is ([\d.]+ dBi)/.exec(problems[0].message)
  expect((await suggest({ ...request, gain: reached })).suggestions[0].figures.diameterMm).toBeLessThanOrEqual(120)
})

test('it does not rely on a method out of its range', async () => {
  const { suggestions, problems } = await suggest({
    frequency: '30 GHz',
    gain: '10 dBi',
    maxDepth: '10 mm',
    processes: ['laser'],
  })
  expect([suggestions, problems[0].code]).toEqual([[], 'depth-binds'])
})
