// How quickly the studio follows an edit, against the library alone on the same specs, and how long a frame takes at
// 100,000 holes, against drawing each hole as an arc. CPU is that of all of Chromium's processes.
import { analyse, check } from '../dist/index.js'
import * as studio from '../test/support/studio.js'

const EDITS = 9
const FRAMES = 30
const LENSES = {
  'printed, 10 zones': 'type: printed, zones: 10',
  'grooved, 160 mm': 'type: grooved, diameter: 160 mm',
  'perforated, 100 mm': 'type: perforated, diameter: 100 mm',
}
const MANY_HOLES = 'type: perforated, diameter: 560 mm, levels: smooth, holes: { pitch: 1.6 mm }, sheets: 1'

const specOf = (lens, focalMm, method) =>
  `frequency: 30 GHz\nlens: { ${lens}, focalLength: ${focalMm} mm }\nanalysis: { method: ${method} }\n`
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

studio.buildPage()
const [browser, server] = await Promise.all([studio.launchChromium(), studio.startStudio()])
const session = await browser.newBrowserCDPSession()
const chromiumMs = async () =>
  (await session.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + 1e3 * cpuTime, 0)

/** From the key stroke to the frame that shows its result. */
const edit = (page, text) =>
  studio.yaml(page).evaluate(async (area, value) => {
    const start = performance.now()
    area.value = value
    area.dispatchEvent(new Event('input'))
    const stage = document.querySelector('.stage')
    await new Promise((done) =>
      new MutationObserver(() => stage.ariaBusy === 'false' && done()).observe(stage, { attributes: true }),
    )
    if (stage.querySelector('.account.error')) throw new Error(document.querySelector('.problems').textContent)
    await new Promise(requestAnimationFrame)
    return performance.now() - start
  }, text)

async function edits(page, name, lens, method, focalMm, count) {
  const specs = Array.from({ length: count + 1 }, (_, n) => specOf(lens, focalMm + n, method))
  await edit(page, specs[count])
  const [before, walls, alone] = [await chromiumMs(), [], []]
  for (const spec of specs.slice(0, count)) walls.push(await edit(page, spec))
  const cpuMs = ((await chromiumMs()) - before) / count
  for (const spec of specs) {
    const start = process.cpuUsage()
    await (method === 'none' ? check : analyse)(spec)
    alone.push(process.cpuUsage(start).user / 1e3)
  }
  const what = method === 'none' ? 'geometry' : 'geometry and physical optics'
  console.log(
    `${name}, ${what}: ${median(walls).toFixed(0)} ms (best ${Math.min(...walls).toFixed(0)}), CPU ${cpuMs.toFixed(0)} ms, ${(cpuMs / median(alone)).toFixed(1)} times the library's`,
  )
}

/** Pans or turns the view by a key, once a frame. */
async function pan(canvas, count) {
  for (let n = 0; n < count; n++) {
    canvas.dispatchEvent(new KeyboardEvent('keydown', { key: n % 2 ? 'ArrowLeft' : 'ArrowRight' }))
    await new Promise(requestAnimationFrame)
  }
}

async function arcs(canvas, count) {
  const context = canvas.getContext('2d')
  for (let n = 0; n < count; n++) {
    context.clearRect(0, 0, canvas.width, canvas.height)
    for (let hole = 0; hole < 1e5; hole++) {
      context.beginPath()
      context.arc(1.5 * (hole % 317), 1.5 * Math.floor(hole / 317), 0.6, 0, 2 * Math.PI)
      context.fill()
    }
    await new Promise(requestAnimationFrame)
  }
}

async function frames(page, name, draw, count = FRAMES) {
  const canvas = page.locator('.stage canvas:visible')
  await canvas.evaluate(draw, 2)
  const [before, start] = [await chromiumMs(), performance.now()]
  await canvas.evaluate(draw, count)
  const [wallMs, cpuMs] = [(performance.now() - start) / count, ((await chromiumMs()) - before) / count]
  console.log(`${name}: ${wallMs.toFixed(0)} ms a frame, CPU ${cpuMs.toFixed(0)} ms`)
  return cpuMs
}

try {
  const { page } = await studio.openPage(browser, server.url)
  await studio.pick(page, 'printed')
  await studio.settled(page)
  for (const [name, lens] of Object.entries(LENSES))
    for (const method of ['none', 'physical-optics']) await edits(page, name, lens, method, 80, EDITS)
  await edits(page, 'perforated, 560 mm', MANY_HOLES, 'none', 450, 3)
  const counts = await page.locator('.layers small').allTextContents()
  console.log(`That lens has ${counts.reduce((sum, count) => sum + Number(count), 0)} holes.`)
  const ownMs = await frames(page, '2D, whole part', pan)
  console.log(
    `That is ${((await frames(page, '2D, an arc for each hole', arcs, 3)) / ownMs).toFixed(1)} times the studio's.`,
  )
  for (const zoom of [5, 25]) {
    for (let n = 0; n < 4; n++) await page.getByLabel('Zoom in').click()
    await frames(page, `2D, enlarged ${zoom} times`, pan)
  }
  await studio.showTab(page, '3D')
  await page.getByText('Holes are painted').waitFor()
  await frames(page, '3D, with no graphics card', pan)
} finally {
  await Promise.all([browser.close(), server.stop()])
}
