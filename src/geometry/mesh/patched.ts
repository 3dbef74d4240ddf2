import type { Mesh } from './builder.ts'

/** A piece of a body's surface. Its arrays may be used again for the next piece. */
export interface Patch extends Mesh {
  /** Each vertex's number in the whole body, counted in the order of first appearance. */
  readonly numbers: Uint32Array
}

/** A closed surface that is made a patch at a time, since a million holes would take gigabytes at once. */
export interface PatchedMesh {
  readonly vertexCount: number
  readonly triangleCount: number
  /** Gives the same patches at each call. */
  patches(): Iterable<Patch>
}

export function asPatched(mesh: Mesh): PatchedMesh {
  const numbers = new Uint32Array(mesh.positions.length / 3)
  for (let n = 0; n < numbers.length; n++) numbers[n] = n
  return {
    vertexCount: numbers.length,
    triangleCount: mesh.triangles.length / 3,
    patches: () => [{ ...mesh, numbers }],
  }
}

/** Several bodies as one mesh of as many shells. */
export const together = (bodies: readonly PatchedMesh[]): PatchedMesh => ({
  vertexCount: bodies.reduce((sum, { vertexCount }) => sum + vertexCount, 0),
  triangleCount: bodies.reduce((sum, { triangleCount }) => sum + triangleCount, 0),
  *patches() {
    let before = 0
    for (const body of bodies) {
      for (const patch of body.patches())
        yield before === 0 ? patch : { ...patch, numbers: patch.numbers.map((number) => before + number) }
      before += body.vertexCount
    }
  },
})

export function joined(body: PatchedMesh): Mesh {
  const whole = {
    positions: new Float32Array(3 * body.vertexCount),
    triangles: new Uint32Array(3 * body.triangleCount),
  }
  let at = 0
  for (const { positions, triangles, numbers } of body.patches()) {
    for (let n = 0; n < positions.length; n++) whole.positions[3 * numbers[Math.floor(n / 3)] + (n % 3)] = positions[n]
    for (let n = 0; n < triangles.length; n++) whole.triangles[at++] = numbers[triangles[n]]
  }
  return whole
}

/** Room for one patch of a plate of one step, whose vertices come in pairs: on the floor and on the top. */
export class PatchBuffer {
  private readonly positions: Float32Array
  private readonly numbers: Uint32Array
  private readonly triangles: Uint32Array
  private readonly floorZ: number
  private readonly topZ: number
  private indexCount = 0
  vertexCount = 0

  constructor(vertices: number, [floorZ, topZ]: readonly number[]) {
    this.positions = new Float32Array(3 * vertices)
    this.numbers = new Uint32Array(vertices)
    // A cell has fewer than two triangles to a vertex.
    this.triangles = new Uint32Array(6 * vertices)
    this.floorZ = floorZ
    this.topZ = topZ
  }

  /** Triangles on the vertices that are added next. */
  stamp(pattern: Uint32Array): void {
    const { triangles, indexCount, vertexCount } = this
    for (let n = 0; n < pattern.length; n++) triangles[indexCount + n] = vertexCount + pattern[n]
    this.indexCount += pattern.length
  }

  post(x: number, y: number, floorNumber: number, topNumber: number): void {
    const { positions, numbers, vertexCount } = this
    const at = 3 * vertexCount
    positions[at] = positions[at + 3] = x
    positions[at + 1] = positions[at + 4] = y
    positions[at + 2] = this.floorZ
    positions[at + 5] = this.topZ
    numbers[vertexCount] = floorNumber
    numbers[vertexCount + 1] = topNumber
    this.vertexCount += 2
  }

  take(): Patch {
    const { indexCount, vertexCount } = this
    this.indexCount = this.vertexCount = 0
    return {
      positions: this.positions.subarray(0, 3 * vertexCount),
      triangles: this.triangles.subarray(0, indexCount),
      numbers: this.numbers.subarray(0, vertexCount),
    }
  }
}
