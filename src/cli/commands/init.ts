import { existsSync, writeFileSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { parse } from 'yaml'
import { findName, suggestName } from '../../spec/names.ts'
import { quote } from '../../spec/text.ts'
import { codeOf, Failure, reasonOf } from '../failure.ts'
import { makeFolder } from '../make-folder.ts'
import { readTemplateFile, type Template, templates } from '../templates.ts'
import { print } from '../terminal.ts'

export function init(typed: string, given?: string): void {
  const all = templates()
  const names = all.map(({ name }) => name)
  const name = findName(typed.replace(/\.ya?ml$/, ''), names)
  if (!name)
    throw new Failure(
      `Unknown template ${quote(typed)}.`,
      suggestName(typed, names, 'Run "fresnelfab list templates".'),
      2,
    )
  const file = given ?? `${name}.yaml`
  const { text } = all.find((template) => template.name === name) as Template
  const named = text.replace(/^name: .*$/m, (line) =>
    given ? `name: ${JSON.stringify(basename(file, extname(file)))}` : line,
  )
  try {
    makeFolder(dirname(file))
    writeFileSync(file, /\.json$/i.test(file) ? `${JSON.stringify(parse(named), null, 2)}\n` : named, { flag: 'wx' })
    for (const [, table] of text.matchAll(/^[^#\n]*: ([\w-]+\.csv)/gm)) {
      if (!existsSync(join(dirname(file), table))) writeFileSync(join(dirname(file), table), readTemplateFile(table))
    }
  } catch (cause) {
    if (codeOf(cause) === 'EEXIST')
      throw new Failure(`${file} is already there, and is left as it is.`, 'Give another file name.', 2)
    throw new Failure(`Cannot write ${file}: ${reasonOf(cause)}.`, 'Give another file name.')
  }
  print(`Wrote ${file}. Edit it, then run: fresnelfab build ${file}`)
}
