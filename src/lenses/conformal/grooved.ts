import { difference } from '../../geometry/booleans.ts'
import { distance, modulo, type Point, polar, TAU } from '../../geometry/contour.ts'
import { reachOf } from '../../geometry/region.ts'
import type { Solid } from '../../parts/solid.ts'
import { heightAt, normalAt, type Surface } from '../../parts/surface.ts'
import { refuse } from '../../spec/problem.ts'
import { decimal, round } from '../../spec/text.ts'
import { choice, count, length } from '../../spec/values.ts'
import { cutterFor, lensMaterialField, refracting, roundedUp } from '../dielectric.ts'
import { defineFamily } from '../family.ts'
import { frameShape } from '../frame.ts'
import { profileBetween } from '../stepped-solid.ts'
import { broken, curveNote, focalOf, onAxis, sagOf, sampled, sizeRules, sizeShape, thickFacts } from '../thick.ts'
import { phaseToleranceField } from '../tolerance.ts'
import { type CurvedZone, curvedZones, heightField, layoutOf } from './zones.ts'

/** The wave from the feed under `centre`, at `heightMm` over a point of the smooth face. */
function waveAt(surface: Surface, focalMm: number, index: number, point: Point, centre: Point, heightMm: number) {
  const zMm = heightAt(surface, point) + heightMm
  const [nx, ny, nz] = normalAt(surface, point)
  const [x, y, z] = [point.x - centre.x, point.y - centre.y, zMm + focalMm]
  const slantMm = Math.hypot(x, y, z)
  const cosine = (x * nx + y * ny + z * nz) / slantMm
  // What Snell's law adds to the wave's vector, along the normal.
  const added = Math.sqrt(index * index - 1 + cosine * cosine) - cosine
  return { pathMm: slantMm + heightMm * nz * added - zMm, delayPerMm: z / slantMm + added * nz - 1 }
}

/** Minin and Minin, §4.11.2. */
export const conformalGrooved = defineFamily({
  type: 'conformal-grooved',
  summary: 'A dielectric shell with steps on its outer face: a cone, a spherical or parabolic cap, or a cylinder',
  defaultProcess: 'cnc',
  rules: sizeRules,
  shape: {
    surface: choice(['cone', 'sphere', 'paraboloid', 'cylinder'], { aliases: { spherical: 'sphere', parabolic: 'paraboloid' } }).describe(
      "The smooth face, which looks toward the feed. A cylinder's axis runs along y, across the beam.",
    ),
    ...sizeShape,
    height: heightField(),
    levels: count({ min: 2, max: 16 }).prefault(4).describe('Steps in a full wave.'),
    material: lensMaterialField('Rexolite'),
    base: length().optional().describe('The least thickness, along z; by default a fiftieth of the width, or what the shop needs.'),
    mount: frameShape.mount,
    phaseTolerance: phaseToleranceField(),
  },
  build(lens, context) {
    const { wavelengthMm, process } = context
    const { index, ...material } = refracting(lens.material)
    const [focalMm, { levels }] = [focalOf(lens), lens]
    const common = onAxis(lens.diameter, focalMm, wavelengthMm)
    const layout = layoutOf(lens, context, true)
    const { surface, frame, radiusMm, centres } = layout
    const upright = normalAt(surface, { x: 0.999 * surface.reachMm, y: 0 })[2]
    const baseMm = lens.base ?? roundedUp(Math.max(process.minWidth / upright, surface.reachMm / 25))
    const delayAt = (point: Point, centre: Point): number => waveAt(surface, focalMm, index, point, centre, baseMm).delayPerMm
    const weakest = Math.min(...centres.flatMap((centre) => [0, 1, 2, 3, 4, 5, 6, 7].map((n) => delayAt(polar(radiusMm, (TAU * n) / 8, centre), centre))))
    if (weakest < (index - 1) / 3) {
      const message = 'At the rim the wave runs so far from the axis inside this shell that its steps would be over three times as deep as on a flat lens.'
      refuse('too-steep', ['lens', 'height'], message, 'Lower the height, lengthen the focus, or use a higher permittivity.')
    }
    const stepMm = wavelengthMm / levels
    // The zones are drawn at the middle of the steps' heights, and each is raised or lowered from there.
    const middleMm = baseMm + (stepMm * (levels - 1)) / 2 / Math.min(weakest, index - 1)
    const zones = curvedZones(layout, stepMm, (point, centre) => waveAt(surface, focalMm, index, point, centre, middleMm).pathMm)
    const heightOf = ({ index: zone, edge, centre }: CurvedZone): number => {
      const within = edge.map((point) => polar(Math.min(radiusMm, distance(point, centre)), Math.atan2(point.y - centre.y, point.x - centre.x), centre))
      const delay = within.reduce((sum, point) => sum + waveAt(surface, focalMm, index, point, centre, middleMm).delayPerMm, 0) / edge.length
      return Math.max(baseMm, round(middleMm + (stepMm * ((levels - 1) / 2 - modulo(zone - 1, levels))) / delay, 2))
    }
    const heights = zones.map(heightOf)
    const widths = zones.flatMap(({ innerMm, outerMm }) => (outerMm < 0.999 * radiusMm ? [outerMm - innerMm] : []))
    const narrowestMm = Math.min(radiusMm / 2, ...widths)
    const facts = {
      ...thickFacts(material, context, lens.phaseTolerance),
      holes: frame.holes,
      cutterDiameterMm: cutterFor(narrowestMm, process),
    }
    const facing = 'The smooth face looks toward the feed. The walls of the steps are parallel to z.'
    const turned = (): Solid => {
      const face = (fromMm: number, toMm: number, overMm: number, least: number): Point[] =>
        sampled((x) => ({ x, y: heightAt(surface, { x, y: 0 }) + overMm }), fromMm, toMm, sagOf(wavelengthMm), surface.shape === 'cone' ? 1 : least)
      const flange = (y: number): Point[] => (frame.bordered ? [{ x: reachOf([frame.outline]), y }] : [])
      const lower = [...face(0, radiusMm, 0, 16).slice(0, -1), { x: radiusMm, y: 0 }, ...flange(0)]
      const upper = zones.flatMap(({ innerMm, outerMm }, n) => face(innerMm, outerMm, heights[n], Math.ceil((16 * (outerMm - innerMm)) / radiusMm)))
      const profile = profileBetween(lower, [...upper, ...flange(upper[upper.length - 1].y)])
      return { ...facts, kind: 'turned', profiles: [profile], notes: [facing, ...(surface.shape === 'cone' ? [] : [curveNote(wavelengthMm)])] }
    }
    const draped = (): Solid => ({
      ...facts,
      kind: 'plate',
      outline: [frame.outline],
      steps: [
        ...zones.map(({ regions }, n) => ({ regions, bottomMm: 0, topMm: heights[n] })),
        { regions: difference([frame.outline], zones.flatMap(({ regions }) => regions)), bottomMm: 0, topMm: round(middleMm, 2) },
      ].filter(({ regions }) => regions.length > 0),
      drapedOn: surface,
      notes: [
        facing,
        `The smooth face is a ${surface.shape} that rises ${decimal(surface.riseMm)} mm over ${decimal(2 * surface.reachMm, 2)} mm of width. Depths and heights are measured along z from it, and the mesh governs.`,
      ],
    })
    const narrow = `The narrowest zone is ${decimal(narrowestMm)} mm wide; ${process.name} needs ${decimal(Math.max(process.minGap, process.minWidth))} mm.`
    const thin = `Where it is steepest the shell is ${decimal(baseMm * upright)} mm thick; ${process.name} needs ${decimal(process.minWidth)} mm.`
    return {
      ...common,
      aperture: layout.aperture,
      wholeArray: true,
      rimAngle: Math.atan2(radiusMm, focalMm + heightAt(surface, { x: radiusMm, y: 0 })),
      parts: [layout.round ? turned() : draped()],
      facts: { surface: lens.surface, heightMm: lens.height, zones: Math.max(...zones.map((zone) => zone.index)), baseMm, thicknessMm: Math.max(...heights) },
      chosen: { ...frame.chosen, base: `${baseMm} mm` },
      problems: [
        ...(layout.round && narrowestMm < Math.max(process.minGap, process.minWidth)
          ? [broken('lens', 'groove-too-narrow', ['lens', 'levels'], narrow, 'Use fewer levels, or a longer focus.')]
          : []),
        ...(baseMm * upright < process.minWidth - 1e-3 ? [broken('lens', 'wall-too-thin', ['lens', 'base'], thin, 'Give a thicker base.')] : []),
      ],
    }
  },
})
