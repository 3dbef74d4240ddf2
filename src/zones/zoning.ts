// The keys that every zoned family shares, and the zone map that follows from them.
import { ORIGIN } from '../geometry/contour.ts'
import { annulus } from '../geometry/region.ts'
import { type SectionRules, section, tagged, type Values } from '../spec/groups.ts'
import type { Resolved } from '../spec/quantity.ts'
import { angle, choice, count, length, number } from '../spec/values.ts'
import { ladderOf, MOST_ZONES, type ZoneRequest } from './ladder.ts'
import type { ZoneMap } from './zone-map.ts'

export type { ZoneRequest } from './ladder.ts'

export const zoningShape = {
  focalLength: length().optional().describe('F, from the focus to the near face of the lens.'),
  focalRatio: number({ min: 0.01, max: 1000 }).optional().describe('F/D, in place of the focal length.'),
  zones: count({ min: 1, max: MOST_ZONES }).optional().describe('How many steps of λ/levels in path the lens spans.'),
  diameter: length().optional().describe('The size at which the last zone is cut, in place of a count of zones.'),
  referencePhase: angle().prefault('0 deg').describe('Moves every boundary outward, and opens a zone 0 at the centre.'),
  shape: tagged('type', { circle: section({ type: choice(['circle']) }) })
    .prefault('circle')
    .describe('The shape of the zones.'),
}

export const zoningRules: SectionRules = {
  oneOf: [
    ['focalLength', 'focalRatio'],
    ['zones', 'diameter'],
  ],
}

export type ZoningSpec = Resolved<Values<typeof zoningShape>>

export function zoneMapOf(spec: ZoningSpec, request: ZoneRequest): ZoneMap {
  const { focalMm, diameterMm, rungs, stepsAtRadius } = ladderOf(spec, request)
  return {
    levels: request.levels,
    focalMm,
    focus: { feed: ORIGIN, beams: [{ thetaDeg: 0, phiDeg: 0 }] },
    diameterMm,
    radius0Mm: rungs.find(({ index }) => index === 0)?.radiusMm ?? 0,
    radiiMm: rungs.filter(({ index }) => index > 0).map(({ radiusMm }) => radiusMm),
    round: true,
    zones: rungs.map(({ index, radiusMm }, n) => ({
      index,
      regions: [annulus(rungs[n - 1]?.radiusMm ?? 0, radiusMm)],
    })),
    aperture: [annulus(0, rungs[rungs.length - 1].radiusMm)],
    stepsAt: ({ x, y }) => stepsAtRadius(Math.hypot(x, y)),
  }
}
