// Regenerates docs/validation.md. Each other file here is one section, and exports `title` and a default function that
// returns its Markdown. `npm run validation -- NAME…` regenerates those sections alone and keeps the rest as they stand.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'

const page = new URL('../../docs/validation.md', import.meta.url)
const names = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.js') && file !== 'index.js')
  .map((file) => file.slice(0, -3))
  .sort()

const INTRO = `# Validation

Our figures beside closed forms, other solvers and published results. "The book" is Minin and Minin, *Basic Principles of
Fresnel Antenna Arrays* (Springer, 2008). \`npm run validation\` regenerates this page from \`scripts/validation/\`, and
\`npm run validation -- NAME\` the section of one script there.
`

const asked = process.argv.slice(2)
const unknown = asked.filter((name) => !names.includes(name))
if (unknown.length > 0) {
  console.error(`There is no section ${unknown.join(' or ')}. The sections are ${names.join(', ')}.`)
  process.exit(2)
}

const fresh = new Map()
for (const name of asked.length > 0 ? asked : names) {
  console.error(name)
  const { title, default: body } = await import(`./${name}.js`)
  fresh.set(name, `## ${title}\n\n${(await body()).trim()}\n`)
}

const [, ...parts] = (existsSync(page) ? readFileSync(page, 'utf8') : '').split(/^<!-- section: (\S+) -->\n/m)
const standing = (name) => (parts.includes(name) ? `${parts[parts.indexOf(name) + 1].trim()}\n` : undefined)
const sections = names.flatMap((name) => {
  const text = fresh.get(name) ?? standing(name)
  return text ? [`<!-- section: ${name} -->\n${text}`] : []
})
writeFileSync(page, [INTRO, ...sections].join('\n'))
