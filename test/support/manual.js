// The pages of the manual, and the examples in them.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './packages.js'

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((file) => (file.endsWith('.md') ? [`docs/${file}`] : [])),
]
export const read = (page) => readFileSync(join(ROOT, page), 'utf8')

export const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, body]) => body)

/** What stands between single backticks. */
export const spansOf = (page) =>
  [
    ...read(page)
      .replace(/^```.*?^```/gms, '')
      .matchAll(/`([^`]+)`/g),
  ].map(([, span]) => span.replace(/\s+/g, ' '))

/** The words after `fresnelfab` in each example, shown as a block or in the text, in the order of the page. */
export function commandsOf(page) {
  const found = read(page)
    .replace(/\\\n/g, '')
    .matchAll(/^(?: {4}|\$ )fresnelfab ([^#\n]+)|`fresnelfab ([^`]+)`/gm)
  return [...found].map(([, block, inline]) => ({
    inline: block === undefined,
    words: [...(block ?? inline).matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word),
  }))
}

/** Those of the names that no code span of the page has as a word. */
export function missingFrom(page, names) {
  const words = new Set(spansOf(page).flatMap((span) => span.split(/[^\w$-]+/)))
  return [...new Set(names)].filter((name) => !words.has(name))
}

/** The name of every field in a tree of data. */
export const fieldsOf = (tree) =>
  typeof tree === 'object' && tree !== null
    ? Object.entries(tree).flatMap(([key, value]) => [...(Array.isArray(tree) ? [] : [key]), ...fieldsOf(value)])
    : []
