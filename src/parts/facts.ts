import { areaOf, boxOf, heightOf, widthOf } from '../geometry/region.ts'
import { allHolesOf, outlineOf, placeOf, thicknessOf } from './extent.ts'
import type { Part } from './part.ts'
import { volumeOf } from './volume.ts'

export interface PartFacts {
  readonly name: string
  readonly material: string
  readonly process: string
  readonly sizeMm: readonly [number, number, number]
  readonly holes: number
  readonly copperAreaMm2?: number
  readonly volumeMm3: number
  /** Null when the material's density is not known. */
  readonly massG: number | null
}

/** A draped plate is made curved, and artwork has no body of its own. */
function depthOf(part: Part): number {
  if (part.kind === 'board') return part.artworkOnly ? 0 : thicknessOf(part)
  if (part.kind === 'turned' || !part.drapedOn) return thicknessOf(part)
  const { bottomMm, topMm } = placeOf(part)
  return topMm - bottomMm
}

export function factsOf(part: Part): PartFacts {
  const box = boxOf(outlineOf(part))
  const common = {
    name: part.name,
    process: part.process.name,
    sizeMm: [widthOf(box), heightOf(box), depthOf(part)] as const,
    holes: allHolesOf(part).length,
  }
  if (part.kind !== 'board') {
    const { name, densityGPerCm3: density } = part.material
    const volumeMm3 = volumeOf(part)
    return { ...common, material: name, volumeMm3, massG: density === undefined ? null : (volumeMm3 * density) / 1000 }
  }
  const { substrate, metal, holes } = part
  const copperAreaMm2 = areaOf(part.copper.flatMap(({ regions }) => regions))
  const material = substrate?.material.name ?? metal.name
  if (part.artworkOnly) return { ...common, material, copperAreaMm2, volumeMm3: 0, massG: null }
  const drilledMm2 = holes.reduce((sum, { diameterMm }) => sum + (Math.PI * diameterMm ** 2) / 4, 0)
  const [metalMm3, coreMm3] = [
    copperAreaMm2 * part.metalThicknessMm,
    (areaOf([part.outline]) - drilledMm2) * (substrate?.thicknessMm ?? 0),
  ]
  const density = substrate ? substrate.material.densityGPerCm3 : 0
  const massG = density === undefined ? null : (metalMm3 * metal.densityGPerCm3 + coreMm3 * density) / 1000
  return { ...common, material, copperAreaMm2, volumeMm3: metalMm3 + coreMm3, massG }
}
