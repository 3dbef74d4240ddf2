// The keys that every zoned family shares, and the zone map that follows from them.
import { moved, ORIGIN, radians, rectangle } from '../geometry/contour.ts'
import { annulus, type Region, reachOf, region } from '../geometry/region.ts'
import type { SectionRules, Values } from '../spec/groups.ts'
import { refuse } from '../spec/problem.ts'
import type { Resolved } from '../spec/quantity.ts'
import { angle, count, length, number } from '../spec/values.ts'
import { adjustShape } from './adjust.ts'
import { apertureField, apertureOf, inradiusOf } from './aperture.ts'
import { composedPattern } from './composed.ts'
import { focusOf, focusShape, imageOf } from './focus-spec.ts'
import { type Ladder, ladderOf, MOST_ZONES } from './ladder.ts'
import { nestedPattern } from './nested.ts'
import { type Optics, opticsOf } from './optics.ts'
import { refractedFeed } from './refracted-feed.ts'
import { shapeField } from './shape-spec.ts'
import { straightPattern } from './straight.ts'
import type { Pattern, ZoneMap, ZoneRequest } from './zone-map.ts'

export type { ZoneRequest } from './zone-map.ts'

export const zoningShape = {
  focalLength: length().optional().describe('F, from the focus to the near face of the lens.'),
  focalRatio: number({ min: 0.01, max: 1000 }).optional().describe('F/D, in place of the focal length.'),
  zones: count({ min: 1, max: MOST_ZONES }).optional().describe('How many steps of λ/levels in path the lens spans.'),
  diameter: length().optional().describe('The size at which the last zone is cut, in place of a count of zones.'),
  aperture: apertureField().optional().describe('An outline that the zones fill, in place of a count or a diameter.'),
  referencePhase: angle().prefault('0 deg').describe('Moves every boundary outward, and opens a zone 0 at the centre.'),
  shape: shapeField().prefault('circle').describe('The shape of the zones: a word, or a group with its options.'),
  ...adjustShape,
  ...focusShape,
}

export const zoningRules: SectionRules = {
  oneOf: [
    ['focalLength', 'focalRatio'],
    ['zones', 'diameter', 'aperture'],
  ],
}

export type ZoningSpec = Resolved<Values<typeof zoningShape>>

function patternOf(
  spec: ZoningSpec,
  request: ZoneRequest,
  ladder: Ladder,
  beams: Optics[],
  aperture?: Region,
): Pattern {
  const { shape } = spec
  const { levels, reachMm = 0 } = request
  const halfMm = Math.max(reachMm, aperture ? 0 : ladder.rimMm)
  const given = aperture && reachMm <= inradiusOf(aperture) ? aperture : undefined
  if (beams.length > 1) {
    if (shape.type === 'circle') return composedPattern(beams, ladder, given ?? annulus(0, halfMm), request)
    const message = `Zones for several beams take their own form, and cannot be of the shape ${shape.type}.`
    refuse('shape-with-beams', ['lens', 'shape'], message, 'Remove the shape. lens.aperture sets the outline.')
  }
  const layout = { ladder, optics: beams[0], levels }
  if (shape.type !== 'strips' && shape.type !== 'crossed') {
    return nestedPattern(shape, layout, { aperture, reachMm, counted: spec.zones !== undefined })
  }
  const { thetaDeg, phiDeg } = beams[0].beam
  if (shape.type === 'strips' && thetaDeg > 0 && Math.abs(Math.sin(radians(phiDeg - shape.turn))) > 1e-6) {
    const message = 'Strips can tilt a beam only across themselves.'
    refuse('beam-along-strips', ['lens', 'beam'], message, `Set lens.shape.turn to ${phiDeg} deg, or use crossed.`)
  }
  const square = region(moved(rectangle(2 * halfMm, 2 * halfMm), ORIGIN, radians(shape.turn)))
  return straightPattern(shape, layout, given ?? square, request)
}

export function zoneMapOf(spec: ZoningSpec, request: ZoneRequest): ZoneMap {
  const outline = spec.aperture && apertureOf(spec.aperture)
  const diameter = outline ? 2 * reachOf([outline]) : spec.diameter
  const path = ['lens', outline ? 'aperture' : diameter ? 'diameter' : 'zones']
  const ladder = ladderOf({ ...spec, diameter, path }, imageOf(spec), request)
  const focus = focusOf(spec, ladder.focalMm)
  const { placed, seen } = refractedFeed(focus.feed, spec.feedOffset === 'inline', ladder, request.crossed)
  const beams = focus.beams.map((beam) => opticsOf({ ...focus, feed: seen }, beam, ladder.focalMm))
  const aperture = spec.aperture?.type === 'circle' ? undefined : outline
  const { rungs, ...pattern } = patternOf(spec, request, ladder, beams, aperture)
  const mean = (axis: 'x' | 'y'): number => beams.reduce((sum, { centre }) => sum + centre[axis], 0) / beams.length
  const outermost = new Map(rungs.map(({ index, radiusMm }) => [index, radiusMm]))
  return {
    levels: request.levels,
    focalMm: ladder.focalMm,
    focus: { ...focus, feed: placed },
    centre: { x: mean('x'), y: mean('y') },
    diameterMm: 2 * ladder.rimMm,
    radius0Mm: outermost.get(0) ?? 0,
    radiiMm: [...outermost].flatMap(([index, radiusMm]) => (index > 0 ? [radiusMm] : [])).sort((a, b) => a - b),
    ...pattern,
  }
}
