// About how much a reader has to take in for a solid, known before anything is made. Only holes make a file large.
import { allHolesOf } from '../parts/extent.ts'
import type { Part } from '../parts/part.ts'

/** A hole of n facets has 2n triangles in its wall, and n + 6 in each face of its hexagonal cell. */
async function trianglesOf(part: Part): Promise<number> {
  const { holeFacetsOf } = await import('../parts/mesh.ts')
  const counts = new Map<number, number>()
  for (const { diameterMm } of allHolesOf(part)) counts.set(diameterMm, (counts.get(diameterMm) ?? 0) + 1)
  return [...counts].reduce((sum, [diameterMm, count]) => sum + count * (4 * holeFacetsOf(part, diameterMm) + 12), 0)
}

export const stlBytesOf = async (part: Part): Promise<number> => 50 * (await trianglesOf(part))

/** Unzipped: a line of about 50 bytes for each triangle, and for each of half as many vertices. */
export const threeMfBytesOf = async (part: Part): Promise<number> => 75 * (await trianglesOf(part))

/** Each hole takes about 40 entities, with its share of the seams between patches. */
export const stepBytesOf = async (part: Part): Promise<number> => 2000 * allHolesOf(part).length
