// The commands and their flags. Each loads its code only when it runs.
import { readFileSync } from 'node:fs'
import { Command } from 'commander'
import { addStudies } from './study-commands.ts'

export function program(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  const root = new Command('fresnelfab')
    .description('Fresnel lens antennas, from a short spec to fabrication files and a gain budget.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Run "fresnelfab --help" for the commands and their flags.')
    .addHelpText('after', '\nStart with:\n  fresnelfab init printed lens.yaml\n  fresnelfab build lens.yaml')
  const onSpec = (name: string, description: string): Command =>
    root
      .command(name)
      .description(description)
      .argument('<spec>', 'a YAML or JSON file')
      .option('--json', 'print the result as JSON, and nothing else')
  const stages = () => import('./commands/build.ts')

  onSpec('build', 'write the fabrication files, drawings and report')
    .option('-o, --out <dir>', 'the folder to write to (default: output/<name>)')
    .option('--formats <list>', 'only these, such as gerber,dxf; see "list formats"')
    .option('--strict', 'fail, and write nothing, if a shop rule is broken')
    .action(async (file, flags) => (await stages()).build(file, flags))

  onSpec('analyse', 'print the report, and write no file')
    .alias('analyze')
    .action(async (file, flags) => (await stages()).analyse(file, flags))

  onSpec('check', 'check the spec and the shop rules')
    .option('--strict', 'fail if a shop rule is broken')
    .action(async (file, flags) => (await stages()).check(file, flags))

  onSpec('verify', 'run openEMS on the same antenna, and print both results side by side')
    .option('--cells <count>', "openEMS's cells to a wavelength (default: 20)")
    .action(async (file, flags) => (await import('./commands/verify.ts')).verify(file, flags))

  addStudies(root, onSpec)

  root
    .command('studio')
    .description('design in the browser: serve the studio on this machine')
    .argument('[spec]', 'a YAML or JSON file to open')
    .option('--port <number>', 'the port to listen on; 0 takes any that is free (default: 8375, if it is free)')
    .action(async (file, flags) => (await import('./commands/studio.ts')).studio(file, flags))

  root
    .command('init')
    .description('start a spec from a template')
    .argument('<template>', 'see "list templates"')
    .argument('[file]', 'the file to write (default: <template>.yaml)')
    .action(async (template, file) => (await import('./commands/init.ts')).init(template, file))

  root
    .command('list')
    .description('show what there is to choose from')
    .argument('<what>', 'templates, materials, processes, formats or waveguides')
    .action(async (what) => (await import('./commands/list.ts')).list(what))

  return root
}
