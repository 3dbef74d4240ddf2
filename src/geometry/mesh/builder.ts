/** One closed body. Triangles run counter-clockwise seen from outside. */
export interface Mesh {
  /** x, y and z of each vertex, in the precision that STL stores. */
  readonly positions: Float32Array
  readonly triangles: Uint32Array
}

function grown<T extends Float32Array | Uint32Array>(full: T, Kind: new (length: number) => T): T {
  const larger = new Kind(3072 + 2 * full.length)
  larger.set(full)
  return larger
}

export class MeshBuilder {
  private positions = new Float32Array(0)
  private triangles = new Uint32Array(0)
  private positionCount = 0
  private indexCount = 0
  private readonly insideOut: boolean

  /** `insideOut` reverses every triangle, for a body that is built as its mirror image. */
  constructor(insideOut = false) {
    this.insideOut = insideOut
  }

  vertex(x: number, y: number, z: number): number {
    if (this.positionCount === this.positions.length) this.positions = grown(this.positions, Float32Array)
    const at = this.positionCount
    this.positions[at] = x
    this.positions[at + 1] = y
    this.positions[at + 2] = z
    this.positionCount += 3
    return at / 3
  }

  triangle(a: number, b: number, c: number): void {
    if (this.indexCount === this.triangles.length) this.triangles = grown(this.triangles, Uint32Array)
    const at = this.indexCount
    this.triangles[at] = a
    this.triangles[at + 1] = this.insideOut ? c : b
    this.triangles[at + 2] = this.insideOut ? b : c
    this.indexCount += 3
  }

  /** Becomes a triangle where two neighbouring corners are one vertex. */
  quad(a: number, b: number, c: number, d: number): void {
    if (a !== b && b !== c) this.triangle(a, b, c)
    if (c !== d && d !== a) this.triangle(a, c, d)
  }

  finish(): Mesh {
    return {
      positions: this.positions.subarray(0, this.positionCount),
      triangles: this.triangles.subarray(0, this.indexCount),
    }
  }
}
