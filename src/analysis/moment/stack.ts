// Turns an antenna's finished parts into flat layers, and says what does not fit them.
import { intersection } from '../../geometry/booleans.ts'
import { TAU } from '../../geometry/contour.ts'
import { areaOf } from '../../geometry/region.ts'
import { placeOf } from '../../parts/extent.ts'
import type { Board } from '../../parts/part.ts'
import type { Solid } from '../../parts/solid.ts'
import { note, type Problem, warning } from '../../spec/problem.ts'
import { decimal } from '../../spec/text.ts'
import { type Antenna, partsAhead } from '../antenna.ts'
import { groundLayer } from './ground.ts'
import { type Layer, scatters, thickestSheetMm } from './layers.ts'

export interface Stack {
  readonly layers: readonly Layer[]
  readonly refusal?: Problem
  /** Warnings where the layers stand badly for the parts, and notes on what is left out. */
  readonly problems: readonly Problem[]
}

const METHOD = ['analysis', 'method']
/** A thicker substrate is cut into sheets. That keeps its effect on a square-on wave, but not on a slanting one. */
const MOST_SHEETS = 4
/** A solid is left out if it delays the wave by less than this, in radians, on average over the aperture. */
const NEGLIGIBLE_DELAY = 0.05
const FOAM_PERMITTIVITY = 1.12

function boardStack({ name, copper, substrate, outline, metalThicknessMm }: Board, wavenumber: number): Stack {
  const layers: Layer[] = copper.map(({ zMm, regions }) => ({ kind: 'metal', zMm, regions }))
  const problems: Problem[] = []
  if (metalThicknessMm > TAU / wavenumber / 10) {
    const message = `The full-wave solver takes the metal of ${name} as having no thickness, and it is over λ/10 thick.`
    problems.push(warning('out-of-range', METHOD, message, 'Use thinner metal, or treat the figures as rough.'))
  }
  if (!substrate) return { layers, problems }
  const { permittivity, lossTangent } = substrate.material
  const limitMm = thickestSheetMm(permittivity, wavenumber)
  const sheets = Math.ceil(substrate.thicknessMm / limitMm)
  const thicknessMm = substrate.thicknessMm / sheets
  const message = `The full-wave solver takes a substrate as a thin sheet, which holds up to ${decimal(limitMm, 3)} mm of this material; ${name} has ${decimal(substrate.thicknessMm, 3)} mm.`
  const tooThick = warning('out-of-range', ['lens', 'substrate'], message, 'Use a thinner substrate.')
  if (sheets > MOST_SHEETS) return { layers, problems, refusal: tooThick }
  for (let n = 0; n < sheets; n++) {
    const zMm = substrate.bottomMm + (n + 0.5) * thicknessMm
    layers.push({ kind: 'dielectric', zMm, regions: [outline], thicknessMm, permittivity, lossTangent })
  }
  return { layers, problems: sheets > 1 ? [...problems, tooThick] : problems }
}

function solidStack(solid: Solid, { aperture }: Antenna, wavenumber: number): Stack {
  const { plan, bottomMm, topMm } = placeOf(solid)
  const { permittivity } = solid.material
  const share = areaOf(intersection(plan, aperture)) / areaOf(aperture)
  const delay = share * (Math.sqrt(permittivity) - 1) * wavenumber * (topMm - bottomMm)
  const leftOut = `The full-wave solve leaves out the part ${solid.name}`
  if (delay < NEGLIGIBLE_DELAY) {
    const remedy = 'It lies clear of most of the beam; expect it to change only the far sidelobes.'
    return { layers: [], problems: [note('part-left-out', METHOD, `${leftOut}.`, remedy)] }
  }
  if (permittivity <= FOAM_PERMITTIVITY) {
    const message = `${leftOut}, whose foam delays the wave by ${decimal((360 * delay) / TAU, 0)}°.`
    const remedy =
      'Over a ground plane that shifts the best spacing: hold the lens by its rim, or trim the spacing on test.'
    return { layers: [], problems: [warning('part-left-out', METHOD, message, remedy)] }
  }
  const message = `The full-wave solver for flat metal cannot take the solid part ${solid.name}.`
  return { layers: [], problems: [], refusal: warning('not-flat', METHOD, message, 'Set analysis.method to auto.') }
}

export function stackOf(antenna: Antenna, wavenumber: number): Stack {
  const parts = partsAhead(antenna)
  if (!parts.some(({ kind }) => kind === 'board')) {
    const message = 'The full-wave solver for flat metal takes only printed lenses.'
    return { layers: [], problems: [], refusal: warning('not-flat', METHOD, message, 'Set analysis.method to auto.') }
  }
  const stacks = parts.map((part) =>
    part.kind === 'board' ? boardStack(part, wavenumber) : solidStack(part, antenna, wavenumber),
  )
  const ground = groundLayer(antenna)
  return {
    layers: [...stacks.flatMap(({ layers }) => layers), ...(ground ? [ground] : [])].filter(scatters),
    refusal: stacks.find(({ refusal }) => refusal)?.refusal,
    problems: stacks.flatMap(({ problems }) => problems),
  }
}
