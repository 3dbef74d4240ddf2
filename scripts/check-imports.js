// Holds imports to one direction, and keeps Node, clocks and chance out of the code that also runs in a browser.
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'

const ORDER =
  'spec catalog geometry parts zones lenses feeds arrays checks analysis drawing export pipeline cli studio index.ts'.split(
    ' ',
  )
const root = process.argv[2] ?? 'src'
const faults = []

for (const file of readdirSync(root, { recursive: true }).map((name) => name.replaceAll('\\', '/'))) {
  if (!file.endsWith('.ts')) continue
  const [layer] = file.split('/')
  const text = readFileSync(`${root}/${file}`, 'utf8')
  if (!ORDER.includes(layer)) faults.push(`${file}: ${layer} is not one of the layers`)
  for (const [, target] of text.matchAll(/(?:\bfrom|\bimport)\s*\(?\s*'([^'\s]+)'/g)) {
    const other = target.startsWith('.') ? posix.join(posix.dirname(file), target).split('/')[0] : layer
    if (ORDER.indexOf(other) > ORDER.indexOf(layer)) faults.push(`${file}: ${layer} may not import ${other}`)
    if (layer === 'studio' && other === 'cli') faults.push(`${file}: the page may not import cli`)
    if (target.startsWith('node:') && layer !== 'cli') faults.push(`${file}: only cli may import ${target}`)
  }
  const impure = /Math\.random|Date\.now|new Date\(\)|performance\.now/.exec(text)
  if (impure && layer !== 'cli' && layer !== 'studio') faults.push(`${file}: ${impure[0]} makes builds differ`)
}

for (const fault of faults) console.error(fault)
process.exitCode = faults.length > 0 ? 1 : 0
