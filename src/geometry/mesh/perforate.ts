// Meshes one lattice cell for each drill, and repeats it wherever a whole cell fits.
import type { Point } from '../contour.ts'
import type { MeshBuilder } from './builder.ts'
import { cellsOf, type HoleLattice } from './cells.ts'
import { type Bore, facetCount, roundPolygon } from './rounds.ts'
import { type Side, sidesOf, triangulate } from './triangulate.ts'

/** A point of the plan, with its vertex at each level where it has one. */
export interface Post extends Point {
  readonly vertices: number[]
}

/** More than the chord error asks for if the corners would otherwise take over half of a thin web. */
export const latticeFacets = (diameterMm: number, pitchMm: number, toleranceMm: number): number =>
  facetCount(diameterMm / 2, Math.min(toleranceMm, (pitchMm - diameterMm) / 2))

/** The mesh of one cell. Its corners come first and then the hole's, each on the floor and then on the top. */
interface Pattern {
  readonly hole: readonly Point[]
  readonly triangles: Uint32Array
  readonly vertices: Uint32Array
}

function patternOf(shape: readonly Point[], diameterMm: number, facets: number): Pattern {
  const hole = roundPolygon(diameterMm / 2, facets)
  const points = [...shape, ...hole]
  const onFloor = (point: Point): number => 2 * points.indexOf(point)
  const mouth = sidesOf(hole.toReversed())
  const face = triangulate([...sidesOf(shape), ...mouth]).map(onFloor)
  const wall = mouth
    .map((side) => side.map(onFloor))
    .flatMap(([from, to]) => [from, to, to + 1, from, to + 1, from + 1])
  const triangles = Uint32Array.from([...face.map((corner) => corner + 1), ...face.toReversed(), ...wall])
  return { hole, triangles, vertices: new Uint32Array(2 * points.length) }
}

export interface Perforated {
  /** The sides of the cells that were meshed, with the rest of the face on their left. */
  readonly border: Side<Post>[]
  /** The holes too near an edge for a whole cell. */
  readonly loose: Bore[]
}

/** Adds the cells that keep clear of `edges` to a plate of one step. */
export function perforate(
  mesh: MeshBuilder,
  lattice: HoleLattice,
  edges: readonly Side<Point>[],
  [floorZ, topZ]: readonly number[],
  toleranceMm: number,
): Perforated {
  const cells = cellsOf(lattice)
  const { shape, neighbourSteps } = cells
  const crossed = cells.crossedBy(edges)
  const sites = Int32Array.from(lattice.holes, cells.siteOf)
  const isWhole = new Uint8Array(cells.siteCount)
  const patterns = new Map<number, Pattern>()
  let corners = 2 * edges.length
  lattice.holes.forEach(({ diameterMm }, index) => {
    if (!patterns.has(diameterMm)) {
      patterns.set(diameterMm, patternOf(shape, diameterMm, latticeFacets(diameterMm, lattice.pitchMm, toleranceMm)))
    }
    corners += (patterns.get(diameterMm) as Pattern).hole.length
    isWhole[sites[index]] = 1 - crossed[sites[index]]
  })
  const openSides: [site: number, side: number][] = []
  for (const site of sites) {
    for (let n = 0; isWhole[site] && n < shape.length; n++)
      if (!isWhole[site + neighbourSteps[n]]) openSides.push([site, n])
  }
  // Generous for the cells' own corners, which neighbours share.
  const [cellCorners, others] = [shape.length * sites.length, corners + openSides.length]
  mesh.reserve(2 * others + cellCorners, 4 * others + 2 * cellCorners)

  const cornerVertices = new Int32Array(cells.cornerCount).fill(-1)
  lattice.holes.forEach((centre, index) => {
    const site = sites[index]
    if (!isWhole[site]) return
    const { hole, triangles, vertices } = patterns.get(centre.diameterMm) as Pattern
    let at = 0
    for (let n = 0; n < shape.length; n++) {
      const corner = cells.cornerOf(site, n)
      if (cornerVertices[corner] < 0) {
        const { x, y } = cells.cornerPoint(corner)
        cornerVertices[corner] = mesh.vertex(x, y, floorZ)
        mesh.vertex(x, y, topZ)
      }
      vertices[at++] = cornerVertices[corner]
      vertices[at++] = cornerVertices[corner] + 1
    }
    for (let n = 0; n < hole.length; n++) {
      vertices[at++] = mesh.vertex(centre.x + hole[n].x, centre.y + hole[n].y, floorZ)
      vertices[at++] = mesh.vertex(centre.x + hole[n].x, centre.y + hole[n].y, topZ)
    }
    mesh.stamp(triangles, vertices)
  })

  const posts = new Map<number, Post>()
  const postAt = (site: number, index: number): Post => {
    const corner = cells.cornerOf(site, index % shape.length)
    if (!posts.has(corner)) {
      const { x, y } = cells.cornerPoint(corner)
      posts.set(corner, { x, y, vertices: [cornerVertices[corner], cornerVertices[corner] + 1] })
    }
    return posts.get(corner) as Post
  }
  return {
    border: openSides.map(([site, side]) => [postAt(site, side + 1), postAt(site, side)]),
    loose: lattice.holes.filter((_, index) => !isWhole[sites[index]]),
  }
}
