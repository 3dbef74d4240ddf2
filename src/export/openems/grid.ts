import { gradedLines, nearestLine } from '../../geometry/graded-lines.ts'
import { type Piece, type Scale, stretchOf } from './piece.ts'
import type { Wall } from './symmetry.ts'
import { DECLARATION, mm, tag } from './xml.ts'

export interface GridAxis {
  readonly lines: readonly number[]
  /** The conditions at its two ends. */
  readonly ends: readonly [string, string]
  /** Where the faces lie on which the far field's sources are recorded. */
  readonly faces: readonly [number, number]
}

const ABSORBING_CELLS = 8
const ABSORBING = `PML_${ABSORBING_CELLS}`
const MARGIN_WAVELENGTHS = 0.5

/** With a wall, the axis starts at zero. */
export function gridAxis(
  pieces: readonly Piece[],
  axis: number,
  wall: Wall,
  { cellMm, wavelengthMm }: Scale,
): GridAxis {
  const fine = pieces.map((piece) => stretchOf(piece, axis))
  const marginMm = Math.max(MARGIN_WAVELENGTHS * wavelengthMm, 6 * cellMm)
  const low = Math.min(...fine.map(({ from }) => from)) - marginMm
  const high = Math.max(...fine.map(({ to }) => to)) + marginMm
  const finest = Math.min(cellMm, ...fine.map(({ cell }) => cell))
  // openEMS puts a magnetic wall midway between the first two lines.
  const start = wall === 'PMC' ? finest / 2 : wall === 'PEC' ? 0 : low
  const marks = pieces.flatMap((piece) => piece.sheets?.[axis] ?? [])
  // The smallest cell sets the time step, so only a sheet may force a thin one.
  for (const level of axis === 2 ? pieces.flatMap((piece) => piece.levels ?? []) : []) {
    if (marks.every((other) => Math.abs(other - level) > 0.7 * finest)) marks.push(level)
  }
  const inner = gradedLines({ whole: { from: start, to: high, cell: cellMm }, fine, marks, leastGap: 1e-5 })
  const layers = (from: number, way: number): number[] =>
    Array.from({ length: ABSORBING_CELLS }, (_, n) => from + way * (n + 1) * cellMm)
  const before = wall === 'PMC' ? [-start] : wall === 'PEC' ? [] : layers(low, -1).reverse()
  const onLine = (at: number): number => inner[nearestLine(inner, at)]
  return {
    lines: [...before, ...inner, ...layers(high, 1)],
    ends: [wall ?? ABSORBING, ABSORBING],
    faces: [wall ? start : onLine(low + marginMm / 2), onLine(high - marginMm / 2)],
  }
}

/** Courant's limit for the smallest cells, in periods. */
export function longestStep(axes: readonly GridAxis[], wavelengthMm: number): number {
  const smallest = axes.map(({ lines }) =>
    lines.slice(1).reduce((least, at, n) => Math.min(least, at - lines[n]), Infinity),
  )
  return 1 / (wavelengthMm * Math.hypot(...smallest.map((cell) => 1 / cell)))
}

export interface Run {
  readonly frequencyGhz: number
  /** Half the pulse's band, over the frequency. */
  readonly spread: number
  readonly mostSteps: number
  /** In periods; openEMS chooses it if it is absent. */
  readonly step?: number
}

/** The run ends when the energy has fallen to this share of its peak. */
export const END_ENERGY = 1e-5

export function modelXml(
  axes: readonly GridAxis[],
  properties: readonly string[],
  { frequencyGhz, spread, mostSteps, step }: Run,
): string {
  const hertz = frequencyGhz * 1e9
  const ends = axes.flatMap(({ ends }, n) => [
    [`${'xyz'[n]}min`, ends[0]],
    [`${'xyz'[n]}max`, ends[1]],
  ])
  const timing = {
    NumberOfTimesteps: mostSteps,
    endCriteria: END_ENERGY,
    f_max: hertz * (1 + spread),
    TimeStep: step && step / hertz,
  }
  const grid = axes.map(({ lines }, n) => tag(`${'XYZ'[n]}Lines`, {}, lines.map(mm).join(',')))
  const model = tag('openEMS', {}, [
    tag('FDTD', timing, [
      tag('Excitation', { Type: 0, f0: hertz, fc: hertz * spread }),
      tag('BoundaryCond', Object.fromEntries(ends)),
    ]),
    tag('ContinuousStructure', { CoordSystem: 0 }, [
      tag('Properties', {}, properties),
      tag('RectilinearGrid', { DeltaUnit: 0.001, CoordSystem: 0 }, grid),
    ]),
  ])
  return `${DECLARATION}${model}\n`
}
