import { planLayersOf } from '../../drawing/plan-layers.ts'
import { type Arc, asCircle, bulgeOf, type Contour, circle, pointAlong, segmentsOf } from '../../geometry/contour.ts'
import { flatten } from '../../geometry/flatten.ts'
import { contoursOf } from '../../geometry/region.ts'
import { isCutSheet, type Part } from '../../parts/part.ts'
import { round } from '../../spec/text.ts'
import type { OutputFile, WriteContext } from '../format.ts'
import { cutPathsOf } from './cut-paths.ts'
import type { DxfLayer } from './entities.ts'
import { r12Of } from './r12.ts'
import { r2007Of } from './r2007.ts'

const COLOURS = { outline: 7, copper: 1, floor: 3, holes: 5 }
const FLATTENED_WITHIN_MM = 0.002

/** Nothing rounded so is small enough for JavaScript to write with an exponent. */
const tidy = (mm: number): number => round(mm, 6)

/** ezdxf ends an arc a hair from its vertex, and a loop that closes so seems to cross itself. A line closes exactly. */
function closedByLine(loop: Contour): Contour {
  const start = loop.findLastIndex(({ bulge }) => !bulge) + 1
  if (start > 0) return [...loop.slice(start), ...loop.slice(0, start)]
  // A loop of arcs alone gives up the end of its last one to a chord, which lies within 50 nm of it.
  const last = segmentsOf(loop).at(-1) as Arc
  const share = 1 - Math.min(0.25, Math.sqrt((8 * 5e-5) / last.radius) / Math.abs(last.sweep))
  return [...loop.slice(0, -1), { ...last.from, bulge: bulgeOf(share * last.sweep) }, pointAlong(last, share)]
}

function layerOf(name: string, colour: number, contours: readonly Contour[], flattenedWithinMm?: number): DxfLayer {
  const circles = flattenedWithinMm ? [] : contours.map(asCircle)
  const loops = flattenedWithinMm
    ? contours.map((contour): Contour => flatten(contour, flattenedWithinMm))
    : contours.filter((_, n) => !circles[n])
  return {
    name,
    colour,
    circles: circles.flatMap((found) =>
      found ? [{ centre: { x: tidy(found.centre.x), y: tidy(found.centre.y) }, radius: tidy(found.radius) }] : [],
    ),
    loops: loops.map((loop) =>
      closedByLine(loop)
        .map(({ x, y, bulge = 0 }) => ({
          x: tidy(x),
          y: tidy(y),
          bulge: Math.abs(bulge) < 1e-6 ? 0 : round(bulge, 10),
        }))
        .filter(({ x, y }, n, all) => x !== all[(n + 1) % all.length].x || y !== all[(n + 1) % all.length].y),
    ),
  }
}

export function dxfFiles(part: Part, { stem, settings }: WriteContext): OutputFile[] {
  const write = settings.dxfVersion === 'R12' ? r12Of : r2007Of
  const within = settings.dxfFlatten ? Math.min(FLATTENED_WITHIN_MM, part.edgeToleranceMm / 20) : undefined
  if (isCutSheet(part)) {
    const cut = (name: string, kerfMm: number): OutputFile => {
      const paths = Object.entries(cutPathsOf(part, kerfMm)).filter(([, loops]) => loops.length > 0)
      return { name, content: write(paths.map(([layer, loops]) => layerOf(layer, COLOURS.outline, loops, within))) }
    }
    const { kerf } = part.process
    return [cut(`${stem}.dxf`, 0), ...(kerf > 0 ? [cut(`${stem}-kerf.dxf`, kerf)] : [])]
  }
  const plan = planLayersOf(part).map(({ name, role, regions, holes }) =>
    layerOf(
      name,
      COLOURS[role],
      [...contoursOf(regions), ...holes.map((hole) => circle(hole.diameterMm / 2, hole))],
      within,
    ),
  )
  const files = [{ name: `${stem}.dxf`, content: write(plan) }]
  if (part.kind !== 'turned') return files
  // A lathe's drawing has the spindle's axis along x and the radius along y.
  const profiles = part.profiles.map((profile) => profile.map(({ x, y }) => ({ x: y, y: x })))
  return [
    ...files,
    { name: `${stem}-half-section.dxf`, content: write([layerOf('PROFILE', COLOURS.outline, profiles)]) },
  ]
}
