// The key `lens.shape`.
import type { z } from 'zod'
import { list, section, tagged } from '../spec/groups.ts'
import type { Resolved } from '../spec/quantity.ts'
import { angle, choice, count, length, number } from '../spec/values.ts'
import { MOST_ZONES } from './ladder.ts'

const turn = angle().prefault('0 deg').describe('Turns the whole pattern, counter-clockwise as seen from +z.')

const turning = {
  turn,
  twist: angle({ min: -180, max: 180 }).prefault('0 deg').describe('Turns each zone this much more than the last.'),
  turns: list(angle(), { max: MOST_ZONES })
    .optional()
    .describe('A further turn for the outer edge of zone 1, 2, …; the last holds for the zones beyond.'),
}

const rule = choice(['least-phase-error', 'inscribed', 'circumscribed', 'equal-area', 'alda'], {
  noun: 'rule',
  aliases: { optimal: 'least-phase-error' },
})
  .prefault('least-phase-error')
  .describe('How a polygon is sized from its parent circle. The default apothem is r·cos(π/2n).')

const term = section({
  order: count({ min: 1, max: 64 }).describe('Waves in one turn.'),
  amplitude: number({ min: -0.9, max: 0.9 }).describe('As a share of the parent radius.'),
  phase: angle().prefault('0 deg').describe('The term is amplitude·cos(order·θ − phase).'),
})

const entry = section({
  angle: angle().describe('From +x, counter-clockwise.'),
  radius: number({ min: 0.1, max: 2 }).describe('As a share of the parent radius.'),
})

const shapes = {
  circle: section({ type: choice(['circle']) }),
  square: section({ type: choice(['square']), rule, ...turning }),
  hexagon: section({ type: choice(['hexagon']), rule, ...turning }),
  polygon: section({
    type: choice(['polygon']),
    sides: count({ min: 3, max: 360 }).describe('One of them faces +x.'),
    rule,
    ...turning,
  }),
  'hex-cut': section({
    type: choice(['hex-cut']),
    rings: choice(['all', 'alternate', 'outer']).prefault('alternate').describe('Which rings, from the outermost in.'),
    apothem: number({ min: 0.87, max: 0.999 })
      .optional()
      .describe('From the centre to a flat, as a share of the radius; by default cos 15°.'),
    ...turning,
  }),
  fractal: section({
    type: choice(['fractal']),
    corners: count({ min: 1, max: 64 }).prefault(1).describe('Inverted corners in each quarter of the square.'),
    ...turning,
  }),
  star: section({
    type: choice(['star']),
    points: count({ min: 3, max: 180 }).prefault(16).describe('One of them lies on +x.'),
    ratio: number({ min: 0.1, max: 1 }).prefault(0.9).describe('The radius of the notches over that of the points.'),
    ...turning,
  }),
  custom: section(
    {
      type: choice(['custom']),
      table: list(entry, { min: 2, max: 720 }).optional().describe('R(θ), interpolated linearly in θ.'),
      terms: list(term, { max: 64 }).optional().describe('R(θ) as 1 plus these Fourier terms.'),
      ...turning,
    },
    { oneOf: [['table', 'terms']] },
  ),
  strips: section({ type: choice(['strips']), turn }),
  crossed: section({
    type: choice(['crossed']),
    bridge: length().prefault('0.1 lambda').describe('The width of the neck that joins cells at their corners.'),
    narrowest: length().optional().describe('The order rises outward, so that no row of cells is narrower.'),
    turn,
  }),
}

export const shapeField = () =>
  tagged('type', shapes, { circular: 'circle', hexagonal: 'hexagon', cylindrical: 'strips' })

export type ShapeSpec = Resolved<z.output<ReturnType<typeof shapeField>>>
export type StraightShape = Extract<ShapeSpec, { type: 'strips' | 'crossed' }>
export type NestedShape = Exclude<ShapeSpec, StraightShape>
