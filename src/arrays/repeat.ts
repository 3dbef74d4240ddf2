// Lenses that cannot overlap are set down whole at each element.
import { distance, type Point } from '../geometry/contour.ts'
import { boxOf, heightOf, movedRegions, type Region, reachOf, widthOf } from '../geometry/region.ts'
import type { Lens } from '../lenses/family.ts'
import { placeOf } from '../parts/extent.ts'
import type { Part } from '../parts/part.ts'
import { refuse } from '../spec/problem.ts'
import { decimal } from '../spec/text.ts'
import type { Lattice } from './lattice.ts'
import { neighbourFinder } from './neighbours.ts'
import { boxRegion } from './tiles.ts'

function refuseCollisions(lens: Lens, { centres, basis, spacingMm }: Lattice): void {
  const plan = lens.parts.flatMap((part) => placeOf(part).plan)
  const [box, acrossMm] = [boxOf(plan), 2 * reachOf(plan)]
  const near = neighbourFinder(centres, acrossMm)
  const touch = (a: Point, b: Point): boolean =>
    distance(a, b) < acrossMm + 1e-3 &&
    Math.abs(a.x - b.x) < widthOf(box) + 1e-3 &&
    Math.abs(a.y - b.y) < heightOf(box) + 1e-3
  if (!centres.some((centre, n) => near(centre).some((m) => m < n && touch(centre, centres[m])))) return
  const message = `Lenses of this type cannot overlap. They are ${decimal(acrossMm, 2)} mm across with their rims, and ${decimal(spacingMm, 2)} mm apart.`
  const remedy = `Set them more than ${decimal(Math.ceil(10 * acrossMm) / 10)} mm apart, or make them smaller.`
  refuse('lenses-collide', ['array', basis ? 'pitch' : 'positions'], message, remedy)
}

/** A part at the top of its tolerance may not fit between its neighbours. */
function copiesNote(part: Part, { centres, spacingMm }: Lattice): string {
  const widthMm = widthOf(boxOf(placeOf(part).plan))
  const tight = centres.length > 1 && widthMm <= spacingMm && widthMm + 2 * part.edgeToleranceMm > spacingMm
  const limit = ` Whatever the tolerance allows, none may be wider than their spacing of ${decimal(spacingMm)} mm.`
  return `Make ${centres.length}: one for each element.${tight ? limit : ''}`
}

function repeatedPart(part: Part, lattice: Lattice, thick = false): Part {
  const { centres } = lattice
  const everywhere = (regions: readonly Region[]): Region[] => centres.flatMap((at) => movedRegions(regions, at))
  const holes = centres.flatMap(({ x, y }) => part.holes.map((hole) => ({ ...hole, x: x + hole.x, y: y + hole.y })))
  if (thick || part.kind === 'turned') {
    return { ...part, copiesAt: centres, notes: [...part.notes, copiesNote(part, lattice)] }
  }
  if (part.kind === 'board') {
    const copper = part.copper.map((layer) => ({
      ...layer,
      regions: everywhere(layer.regions),
      artwork: everywhere(layer.artwork),
    }))
    return { ...part, outline: boxRegion(boxOf(everywhere([part.outline]))), copper, holes }
  }
  if (part.upright || part.perforation) {
    const message = `The part ${part.name} ${part.upright ? 'stands on edge' : 'has a hole lattice of its own'}, and cannot be repeated.`
    refuse('cannot-repeat', ['array'], message, 'Use another type of lens, or remove the array.')
  }
  const steps = part.steps.map((step) => ({ ...step, regions: everywhere(step.regions) }))
  return { ...part, outline: everywhere(part.outline), steps, holes }
}

export function repeated(lens: Lens, lattice: Lattice): Lens {
  refuseCollisions(lens, lattice)
  const { centres } = lattice
  return {
    ...lens,
    parts: lens.parts.map((part) => repeatedPart(part, lattice, lens.thick)),
    element: lens.thick ? { parts: lens.parts, aperture: lens.aperture, centres } : undefined,
    aperture: centres.flatMap((at) => movedRegions(lens.aperture, at)),
  }
}
