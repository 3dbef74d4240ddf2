// Reads STL and 3MF from their bytes alone, and measures the meshes in them.
import { strFromU8, unzipSync } from 'fflate'
import { bytesOf } from '../../src/export/content.ts'

/** Joins the corners that have the very same coordinates, as a slicer does. */
function welded(corners) {
  const bits = new Int32Array(corners.buffer)
  const mask = 2 ** Math.ceil(Math.log2(corners.length)) - 1
  const table = new Int32Array(mask + 1).fill(-1)
  const triangles = new Uint32Array(corners.length / 3).map((_, corner) => {
    const [x, y, z] = [bits[3 * corner], bits[3 * corner + 1], bits[3 * corner + 2]]
    const hash = Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z ^ (z >>> 16), 83492791)
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      if (table[slot] < 0) table[slot] = corner
      const at = 3 * table[slot]
      if (bits[at] === x && bits[at + 1] === y && bits[at + 2] === z) return table[slot]
    }
  })
  return { positions: corners, triangles }
}

export function readStl(content) {
  const bytes = bytesOf(content)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const facets = view.getUint32(80, true)
  if (bytes.length !== 84 + 50 * facets) throw new Error('The STL is not as long as its facet count says.')
  const corners = new Float32Array(9 * facets).map((_, n) =>
    view.getFloat32(96 + 50 * Math.floor(n / 9) + 4 * (n % 9), true),
  )
  return { header: strFromU8(bytes.subarray(0, 80), true).replaceAll('\0', ''), ...welded(corners) }
}

/** The model's XML, and the mesh of each object that has one. */
export function readThreeMf(content) {
  const files = unzipSync(bytesOf(content))
  const xml = strFromU8(files[strFromU8(files['_rels/.rels']).match(/Target="\/([^"]+)"/)[1]])
  const numbers = (text, pattern) => [...text.matchAll(pattern)].flatMap((match) => match.slice(1).map(Number))
  const meshes = [...xml.matchAll(/<object [^>]*name="([^"]*)"[^>]*><mesh>(.*?)<\/mesh>/gs)].map(([, name, text]) => ({
    name,
    positions: Float32Array.from(numbers(text, /<vertex x="(.*?)" y="(.*?)" z="(.*?)"/g)),
    triangles: Uint32Array.from(numbers(text, /<triangle v1="(\d+)" v2="(\d+)" v3="(\d+)"/g)),
  }))
  return { xml, meshes }
}

/**
 * `open` counts the edges that are not used exactly once in each direction. `upArea` is the area that faces up:
 * a flipped facet adds to it. `genus` is the number of holes through all the `shells` together.
 */
export function measureMesh({ positions, triangles }) {
  const count = positions.length / 3
  const parents = new Uint32Array(count).map((_, n) => n)
  const rootOf = (vertex) => {
    let root = vertex
    while (parents[root] !== root) root = parents[root] = parents[parents[root]]
    return root
  }
  const [forth, back] = [new Float64Array(triangles.length), new Float64Array(triangles.length)]
  let [volume, upArea, empty] = [0, 0, 0]
  for (let n = 0; n < triangles.length; n += 3) {
    for (let k = 0; k < 3; k++) {
      const [from, to] = [triangles[n + k], triangles[n + ((k + 1) % 3)]]
      forth[n + k] = from * count + to
      back[n + k] = to * count + from
      parents[rootOf(from)] = rootOf(to)
    }
    const along = (corner, axis) => positions[3 * triangles[n + corner] + axis] - positions[3 * triangles[n] + axis]
    const normal = (a, b) => along(1, a) * along(2, b) - along(1, b) * along(2, a)
    const upward = normal(0, 1) / 2
    if (upward === 0 && normal(1, 2) === 0 && normal(2, 0) === 0) empty++
    volume += upward * (positions[3 * triangles[n] + 2] + (along(1, 2) + along(2, 2)) / 3)
    upArea += Math.max(0, upward)
  }
  forth.sort()
  back.sort()
  const open = forth.filter((key, n) => key !== back[n] || key === forth[n - 1]).length
  const vertices = [...new Set(triangles)]
  const shells = new Set(vertices.map(rootOf)).size
  const facets = triangles.length / 3
  return { facets, volume, upArea, open, empty, shells, genus: shells - (vertices.length - facets / 2) / 2 }
}
