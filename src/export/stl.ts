import { chordErrorOf, type Mesh, meshesOf } from '../parts/mesh.ts'
import type { Solid } from '../parts/solid.ts'

const HEADER_BYTES = 80
const FACET_BYTES = 50
const FACETS_PER_CHUNK = 1 << 16

const facetsIn = (meshes: readonly Mesh[]): number => meshes.reduce((sum, mesh) => sum + mesh.triangles.length / 3, 0)

function headerOf(solid: Solid, title: string, facets: number): Uint8Array {
  // Readers take a header that starts with "solid" for a text file, and "COLOR=" or "MATERIAL=" in it for a colour.
  const name = title.replace(/[^ -<>-~]/gu, '_')
  const text = `Binary STL, mm, chord error ${Number(chordErrorOf(solid).toPrecision(2))}: ${name}`
  const header = new Uint8Array(HEADER_BYTES + 4)
  header.set(Array.from(text.slice(0, HEADER_BYTES - 1), (letter) => letter.charCodeAt(0)))
  new DataView(header.buffer).setUint32(HEADER_BYTES, facets, true)
  return header
}

function writeFacets({ positions, triangles }: Mesh, first: number, bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  for (let at = 0, index = 3 * first; at < bytes.length; at += FACET_BYTES, index += 3) {
    const a = 3 * triangles[index]
    const b = 3 * triangles[index + 1]
    const c = 3 * triangles[index + 2]
    const ux = positions[b] - positions[a]
    const uy = positions[b + 1] - positions[a + 1]
    const uz = positions[b + 2] - positions[a + 2]
    const vx = positions[c] - positions[a]
    const vy = positions[c + 1] - positions[a + 1]
    const vz = positions[c + 2] - positions[a + 2]
    const nx = uy * vz - uz * vy
    const ny = uz * vx - ux * vz
    const nz = ux * vy - uy * vx
    const scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz)
    view.setFloat32(at, nx * scale, true)
    view.setFloat32(at + 4, ny * scale, true)
    view.setFloat32(at + 8, nz * scale, true)
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(at + 12 + 4 * axis, positions[a + axis], true)
      view.setFloat32(at + 24 + 4 * axis, positions[b + axis], true)
      view.setFloat32(at + 36 + 4 * axis, positions[c + axis], true)
    }
  }
}

/** Binary STL of every body of a part, lying as it is made. */
export function stlOf(solid: Solid, title: string): Uint8Array {
  const meshes = meshesOf(solid)
  const header = headerOf(solid, title, facetsIn(meshes))
  const bytes = new Uint8Array(header.length + FACET_BYTES * facetsIn(meshes))
  bytes.set(header)
  let at = header.length
  for (const mesh of meshes) {
    const end = at + FACET_BYTES * facetsIn([mesh])
    writeFacets(mesh, 0, bytes.subarray(at, end))
    at = end
  }
  return bytes
}

/** The same bytes a few megabytes at a time, for a file too large to hold. */
export function* stlChunksOf(solid: Solid, title: string): Generator<Uint8Array> {
  const meshes = meshesOf(solid)
  yield headerOf(solid, title, facetsIn(meshes))
  for (const mesh of meshes) {
    const facets = facetsIn([mesh])
    for (let first = 0; first < facets; first += FACETS_PER_CHUNK) {
      const chunk = new Uint8Array(FACET_BYTES * Math.min(FACETS_PER_CHUNK, facets - first))
      writeFacets(mesh, first, chunk)
      yield chunk
    }
  }
}
