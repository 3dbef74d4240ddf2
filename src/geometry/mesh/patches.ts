// Open CASCADE compares every hole of a face with every other, and takes minutes over thousands. So a large
// perforated face is divided, along the webs between its holes, into patches in one plane.
import { circle, type Point } from '../contour.ts'
import { flatten } from '../flatten.ts'
import { insideTest } from '../scan.ts'
import { type Cells, cellsOf, type HoleLattice } from './cells.ts'
import { contourOf, type EdgeUse, type Face, faceFinder, facesOf, startOf } from './terrain.ts'
import { sidesOf } from './triangulate.ts'
import { append } from './weld.ts'

const MOST_HOLES_IN_ONE_FACE = 500
const CELLS_ACROSS_PATCH = 6
/** What is left of the face around the patches. */
const REST = 0

/** The loops of each patch, and the cells that must leave theirs because a patch touches itself at their corner. */
function seamsOf(cells: Cells, patchOf: Int32Array, level: number) {
  const points = new Map<number, Point>()
  const pointOf = (site: number, index: number): Point => {
    const corner = cells.cornerOf(site, index % cells.shape.length)
    if (!points.has(corner)) points.set(corner, cells.cornerPoint(corner))
    return points.get(corner) as Point
  }
  const uses = new Map<number, EdgeUse[]>([[REST, []]])
  const sitesAt = new Map<Point, number[]>()
  for (const [site, patch] of patchOf.entries()) {
    if (patch === REST) continue
    for (const [index, step] of cells.neighbourSteps.entries()) {
      if (patchOf[site + step] >= patch) continue
      const edge = { from: pointOf(site, index), to: pointOf(site, index + 1), bulge: 0, left: level, right: level }
      append(uses, patch, { edge, forward: true })
      append(uses, patchOf[site + step], { edge, forward: false })
      append(sitesAt, edge.from, site)
    }
  }
  const pinched = [...uses.values()].flatMap((ofPatch) => {
    const starts = new Set<Point>()
    return ofPatch.map(startOf).filter((start) => starts.size === starts.add(start).size)
  })
  return { uses, leaving: pinched.flatMap((point) => sitesAt.get(point) ?? []) }
}

/** The face with the lattice's holes among its bores, in one piece or in many. */
export function* patchesOf(face: Face, lattice: HoleLattice): Generator<Face> {
  const { holes } = lattice
  if (holes.length <= MOST_HOLES_IN_ONE_FACE) return yield { ...face, bores: [...face.bores, ...holes] }
  const others = face.bores.map((bore) => circle(bore.diameterMm / 2, bore))
  const [outer, ...inner] = [...face.loops.map(contourOf), ...others]
  const inside = insideTest([{ outer, holes: inner }])
  const cells = cellsOf(lattice)
  const crossed = cells.crossedBy([outer, ...inner].flatMap((loop) => sidesOf(flatten(loop, lattice.pitchMm / 100))))

  const numbers = new Map<string, number>()
  const patchOf = new Int32Array(cells.siteCount)
  for (const place of cells.sites()) {
    if (crossed[place.site] || !inside(place)) continue
    const block = `${Math.floor(place.column / CELLS_ACROSS_PATCH)},${Math.floor(place.row / CELLS_ACROSS_PATCH)}`
    if (!numbers.has(block)) numbers.set(block, numbers.size + 1)
    patchOf[place.site] = numbers.get(block) as number
  }
  let seams = seamsOf(cells, patchOf, face.level)
  while (seams.leaving.length > 0) {
    for (const site of seams.leaving) patchOf[site] = REST
    seams = seamsOf(cells, patchOf, face.level)
  }

  const boresOf = new Map<number, Face['bores']>([[REST, [...face.bores]]])
  for (const bore of holes) append(boresOf, patchOf[cells.siteOf(bore)], bore)
  for (const [patch, uses] of seams.uses) {
    const faces = facesOf(face.level, patch === REST ? [...face.loops.flat(), ...uses] : uses)
    const faceAt = faces.length > 1 ? faceFinder(faces) : () => faces[0]
    for (const bore of boresOf.get(patch) ?? []) faceAt(bore).bores.push(bore)
    yield* faces
  }
}
