import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { check } from '../src/index.ts'
import { fresnelfab, ROOT, scratch } from './support/packages.js'

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((file) => (file.endsWith('.md') ? [`docs/${file}`] : [])),
]
const read = (page) => readFileSync(join(ROOT, page), 'utf8')
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, body]) => body)

test.each(pages)('the links of %s lead somewhere, and its whole specs build', (page) => {
  const links = [...read(page).matchAll(/(?:\]\(|src=")([^)"#:]+)[)"#]/g)].map(([, link]) => link)
  expect(links.filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([])
  for (const spec of blocksOf(page, 'yaml').filter(
    (body) => /^(frequency|wavelength):/m.test(body) && /^lens:/m.test(body),
  ))
    check(spec)
})

test("the library's example runs", () => {
  const [example] = blocksOf('docs/commands.md', 'js')
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', example], {
    cwd: ROOT,
    encoding: 'utf8',
  })
  expect(stdout).toContain('lens/lens.gtl')
})

test("the tutorial's lens meets its requirement and breaks no rule", () => {
  const folder = scratch()
  writeFileSync(join(folder, 'lens.yaml'), blocksOf('docs/tutorial.md', 'yaml')[0])
  const { status, stdout } = fresnelfab(folder, 'build', 'lens.yaml', '--strict', '--json')
  expect(status).toBe(0)
  expect(JSON.parse(stdout).performance.gainDbi).toBeGreaterThan(28)
  expect(existsSync(join(folder, 'output/link-lens/lens/link-lens-drawing.pdf'))).toBe(true)
})
