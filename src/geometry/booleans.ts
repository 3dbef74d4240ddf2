// Booleans and offsets run on chords; circular edges come out as arcs again.

import {
  Clipper,
  Clipper64,
  ClipType,
  EndType,
  FillRule,
  JoinType,
  type Path64,
  type PolyPath64,
  PolyTree64,
} from 'clipper2-ts'
import { type Arc, type Segment, segmentsOf, TAU } from './contour.ts'
import { flatten } from './flatten.ts'
import { contoursOf, type Region } from './region.ts'
import { circleFinder, restoreArcs } from './restore-arcs.ts'
import { CHORD_ERROR_MM, limitWorkload, workloadOf } from './workload.ts'

export { CHORD_ERROR_MM }

const UNITS_PER_MM = 1e5

const pathsOf = (regions: readonly Region[]): Path64[] =>
  contoursOf(regions).map((contour) =>
    flatten(contour, CHORD_ERROR_MM).map(({ x, y }) => ({
      x: Math.round(x * UNITS_PER_MM),
      y: Math.round(y * UNITS_PER_MM),
    })),
  )

const edgesOf = (regions: readonly Region[]): Segment[] => contoursOf(regions).flatMap(segmentsOf)
const arcsOf = (regions: readonly Region[]): Arc[] => edgesOf(regions).filter((edge) => edge.kind === 'arc')

/** A loop that is on average thinner than the chord error is an artefact of the chords. */
function isArtefact(path: Path64): boolean {
  let perimeter = 0
  for (let i = 0, j = path.length - 1; i < path.length; j = i++) {
    perimeter += Math.sqrt((path[i].x - path[j].x) ** 2 + (path[i].y - path[j].y) ** 2)
  }
  return Math.abs(Clipper.area(path)) < (perimeter / 2) * CHORD_ERROR_MM * UNITS_PER_MM
}

function clip(type: ClipType, subject: Path64[], other: Path64[], arcs: readonly Arc[], slack = 1.3): Region[] {
  const clipper = new Clipper64()
  clipper.preserveCollinear = false
  clipper.addSubject(subject)
  clipper.addClip(other)
  const tree = new PolyTree64()
  clipper.execute(type, FillRule.NonZero, tree)
  const circlesNear = circleFinder(arcs)
  const childrenOf = (node: PolyPath64): PolyPath64[] =>
    Array.from({ length: node.count }, (_, n) => node.child(n)).filter((child) => !isArtefact(child.poly as Path64))
  const contourOf = (node: PolyPath64) => {
    // Rounding to the grid leaves corners that are not quite on a line.
    const path = Clipper.simplifyPath(node.poly as Path64, 1.5, true)
    const points = path.map(({ x, y }) => ({ x: x / UNITS_PER_MM, y: y / UNITS_PER_MM }))
    return restoreArcs(points, circlesNear, slack * CHORD_ERROR_MM)
  }
  const regions: Region[] = []
  const collect = (parent: PolyPath64): void => {
    for (const outer of childrenOf(parent)) {
      const holes = childrenOf(outer)
      regions.push({ outer: contourOf(outer), holes: holes.map(contourOf) })
      holes.forEach(collect)
    }
  }
  collect(tree)
  return regions
}

const operation =
  (type: ClipType) =>
  (a: readonly Region[], b: readonly Region[] = []): Region[] => {
    limitWorkload(workloadOf(contoursOf([...a, ...b])))
    return clip(type, pathsOf(a), pathsOf(b), arcsOf([...a, ...b]))
  }

/** The regions of either list may overlap one another. */
export const union = operation(ClipType.Union)
export const intersection = operation(ClipType.Intersection)
export const difference = operation(ClipType.Difference)

/** Moves every edge outward by `byMm`, or inward if it is negative. */
export function offset(regions: readonly Region[], byMm: number, corners: 'round' | 'sharp' = 'round'): Region[] {
  if (byMm === 0) return [...regions]
  limitWorkload(workloadOf(contoursOf(regions)))
  const arcs = arcsOf(regions)
    .map((arc) => ({ ...arc, radius: arc.radius + byMm * Math.sign(arc.sweep) }))
    .filter(({ radius }) => radius > CHORD_ERROR_MM)
  if (corners === 'round') {
    for (const { from } of edgesOf(regions)) {
      arcs.push({ kind: 'arc', from, to: from, centre: from, radius: Math.abs(byMm), start: 0, sweep: TAU })
    }
  }
  const join = corners === 'round' ? JoinType.Round : JoinType.Miter
  const arcTolerance = CHORD_ERROR_MM * UNITS_PER_MM
  const grown = Clipper.inflatePaths(pathsOf(regions), byMm * UNITS_PER_MM, join, EndType.Polygon, 4, arcTolerance)
  return clip(ClipType.Union, grown, [], arcs, 2.2)
}
