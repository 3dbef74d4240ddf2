// Sweeps and suggestions, against one build of the same lens. CPU time counts every thread.
import { FRESNELFAB, fromRoot, table, timed } from './support/commands.js'

const SPEC = fromRoot('templates/printed.yaml')
const sweep = (points) =>
  timed([...FRESNELFAB, 'sweep', SPEC, '--vary', `lens.referencePhase=0deg..180deg:${points}`, '--out', `${points}`], 1)
const suggest = (gain, ...limits) =>
  timed([...FRESNELFAB, 'suggest', '--frequency', '24GHz', '--gain', gain, ...limits], 1)

const build = timed([...FRESNELFAB, 'build', SPEC], 3)
const rows = {
  build,
  'sweep of 100 points': sweep(100),
  'sweep of 1,000 points': sweep(1000),
  'suggest 28 dBi at 24 GHz': suggest('28dBi'),
  'the same, 60 mm deep, by fdm': suggest('28dBi', '--max-depth', '60mm', '--process', 'fdm'),
  'suggest 38 dBi, ten times the area': suggest('38dBi'),
}
table(rows, 'builds, by CPU', build, 'CPU, s')
