import type { Mesh } from '../geometry/mesh/builder.ts'
import { draped } from '../geometry/mesh/drape.ts'
import { extrude } from '../geometry/mesh/extrude.ts'
import { latticeFacets } from '../geometry/mesh/perforate.ts'
import { revolve } from '../geometry/mesh/revolve.ts'
import { facetCount } from '../geometry/mesh/rounds.ts'
import { type Terrain, terrainOf } from '../geometry/mesh/terrain.ts'
import { infillMesh } from './infill.ts'
import type { Plate, Solid, Step } from './solid.ts'
import { heightAt } from './surface.ts'

export type { Mesh }

/** Heights this close are one; float32 could not keep them apart. */
const SAME_HEIGHT_MM = 1e-4

/** The farthest that a facet lies from the curved face that it stands for. */
export const chordErrorOf = (solid: Solid): number => Math.min(0.01, solid.edgeToleranceMm / 5)

/** The facets around a hole. One that nearly touches an edge may make the whole body finer. */
export function holeFacetsOf(solid: Solid, diameterMm: number): number {
  const pitchMm = solid.kind === 'plate' ? solid.perforation?.pitchMm : undefined
  return pitchMm && diameterMm < pitchMm
    ? latticeFacets(diameterMm, pitchMm, chordErrorOf(solid))
    : facetCount(diameterMm / 2, chordErrorOf(solid))
}

export function terrainOfPlate(plate: Plate): Terrain {
  const depthOf = (step: Step): number => step.topMm - step.bottomMm
  const steps = plate.steps.filter((step) => depthOf(step) > SAME_HEIGHT_MM).sort((a, b) => depthOf(a) - depthOf(b))
  const standing = steps.every((step) => Math.abs(step.bottomMm - steps[0].bottomMm) < SAME_HEIGHT_MM)
  const heights = [standing ? steps[0].bottomMm : steps[0].topMm]
  const levels: Step[][] = []
  for (const step of steps) {
    const z = standing ? step.topMm : step.bottomMm
    if (Math.abs(z - heights[levels.length]) > SAME_HEIGHT_MM) {
      heights.push(z)
      levels.push([])
    }
    levels[levels.length - 1].push(step)
  }
  const regions = levels.map((level) => level.flatMap((step) => step.regions))
  return terrainOf(plate.outline, regions, heights, plate.holes.concat(plate.perforation?.holes ?? []))
}

/** One watertight mesh for each body, in the part's own frame. */
export function meshesOf(solid: Solid): Mesh[] {
  const errorMm = chordErrorOf(solid)
  if (solid.kind === 'turned')
    return solid.infill ? [infillMesh(solid.infill)] : revolve(solid.profiles, solid.holes, errorMm)
  const [flat, surface] = [extrude(terrainOfPlate(solid), errorMm, solid.perforation), solid.drapedOn]
  return surface ? flat.map((mesh) => draped(mesh, (point) => heightAt(surface, point), errorMm)) : flat
}
