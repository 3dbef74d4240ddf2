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

interface Pattern {
  readonly hole: readonly Point[]
  /** Indices into the cell's corners followed by the hole's. */
  readonly triangles: readonly number[]
}

function patternOf(shape: readonly Point[], diameterMm: number, facets: number): Pattern {
  const hole = roundPolygon(diameterMm / 2, facets)
  const points = [...shape, ...hole]
  const corners = triangulate([...sidesOf(shape), ...sidesOf(hole.toReversed())])
  return { hole, triangles: corners.map((corner) => points.indexOf(corner)) }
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
  const isWhole = new Uint8Array(cells.siteCount)
  const patterns = new Map<number, Pattern>()
  const loose: Bore[] = []
  let corners = 2 * edges.length
  for (const hole of lattice.holes) {
    const facets = latticeFacets(hole.diameterMm, lattice.pitchMm, toleranceMm)
    corners += facets
    const site = cells.siteOf(hole)
    if (crossed[site]) loose.push(hole)
    else isWhole[site] = 1
    if (!patterns.has(hole.diameterMm)) patterns.set(hole.diameterMm, patternOf(shape, hole.diameterMm, facets))
  }
  for (let site = 0; site < isWhole.length; site++) {
    if (isWhole[site]) for (const step of neighbourSteps) corners += 1 - isWhole[site + step]
  }
  // Generous for the cells' own corners, which neighbours share.
  const cellCorners = shape.length * lattice.holes.length
  mesh.reserve(2 * corners + cellCorners, 4 * corners + 2 * cellCorners)

  // Each vertex of the floor is followed by the one above it.
  const pairAt = (x: number, y: number): number => {
    mesh.vertex(x, y, floorZ)
    return mesh.vertex(x, y, topZ) - 1
  }
  const cornerVertices = new Int32Array(cells.cornerCount).fill(-1)
  const posts = new Map<number, Post>()
  const postAt = (corner: number): Post => {
    const vertex = cornerVertices[corner]
    const post = posts.get(corner) ?? { ...cells.cornerPoint(corner), vertices: [vertex, vertex + 1] }
    posts.set(corner, post)
    return post
  }
  const border: Side<Post>[] = []
  const ids: number[] = []
  for (const centre of lattice.holes) {
    const site = cells.siteOf(centre)
    if (!isWhole[site]) continue
    const { hole, triangles } = patterns.get(centre.diameterMm) as Pattern
    for (let n = 0; n < shape.length; n++) {
      const corner = cells.cornerOf(site, n)
      if (cornerVertices[corner] < 0) {
        const { x, y } = cells.cornerPoint(corner)
        cornerVertices[corner] = pairAt(x, y)
      }
      ids[n] = cornerVertices[corner]
    }
    for (let n = 0; n < hole.length; n++) ids[shape.length + n] = pairAt(centre.x + hole[n].x, centre.y + hole[n].y)
    for (let n = 0; n < triangles.length; n += 3) {
      const a = ids[triangles[n]]
      const b = ids[triangles[n + 1]]
      const c = ids[triangles[n + 2]]
      mesh.triangle(a + 1, b + 1, c + 1)
      mesh.triangle(c, b, a)
    }
    for (let n = 0; n < hole.length; n++) {
      const from = ids[shape.length + n]
      const to = ids[shape.length + ((n + 1) % hole.length)]
      mesh.quad(to, from, from + 1, to + 1)
    }
    for (let n = 0; n < shape.length; n++) {
      if (isWhole[site + neighbourSteps[n]]) continue
      border.push([postAt(cells.cornerOf(site, (n + 1) % shape.length)), postAt(cells.cornerOf(site, n))])
    }
  }
  return { border, loose }
}
