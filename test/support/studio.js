import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { unzipSync } from 'fflate'
import { chromium } from 'playwright-core'

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

export const PAGE_FOLDER = inRoot('dist/studio')
export const buildPage = () => execFileSync(process.execPath, [inRoot('scripts/build-studio.js')])

/** Runs the command on a free port. */
export async function startStudio(...args) {
  const child = spawn(process.execPath, [inRoot('dist/command/main.js'), 'studio', ...args, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const ended = once(child, 'exit')
  const [printed] = await Promise.race([once(child.stdout, 'data'), ended])
  const [url] = /http:\S+/.exec(printed) ?? []
  if (!url) throw new Error(`The studio printed no address: ${printed}`)
  const stop = async () => {
    child.kill('SIGINT')
    return (await ended)[0]
  }
  return { url, stop }
}

/** With no graphics card, WebGL is drawn in software. */
export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync)
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to its path.')
  const quiet = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync']
  return chromium.launch({ executablePath, args: [...quiet, '--disable-gpu', '--enable-unsafe-swiftshader'] })
}

/** A page on a laptop's screen, with storage of its own. `faults` gathers its errors. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options })
  const page = await context.newPage()
  const faults = []
  page.setDefaultTimeout(90_000)
  page.on('pageerror', ({ message }) => faults.push(message))
  page.on('console', (line) => line.type() === 'error' && faults.push(line.text()))
  await page.goto(url)
  return { page, context, faults }
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
export const showTab = (page, name) => page.getByRole('tab', { name }).click()
export const field = (page, key) => page.locator(`[name="${key}"]`)
export const yaml = (page) => page.getByLabel('The spec as YAML')
export const pick = (page, template) => page.locator(`[data-template="${template}"]`).click()

/** Waits until the geometry and the figures are those of the text. */
export const settled = (page) => page.locator('.stage[aria-busy=false]').waitFor()

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)])
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) }
}

export const downloadedPackage = async (page) => unzipSync((await downloaded(page, 'Download package')).bytes)
