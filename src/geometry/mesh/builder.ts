/** One closed body. Triangles run counter-clockwise seen from outside. */
export interface Mesh {
  /** x, y and z of each vertex, in the precision that STL stores. */
  readonly positions: Float32Array
  readonly triangles: Uint32Array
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

  /** Makes room for this many more, so that a large mesh is not copied as it grows. */
  reserve(vertices: number, triangles: number): void {
    if (this.positionCount + 3 * vertices > this.positions.length) {
      const larger = new Float32Array(this.positionCount + 3 * vertices)
      larger.set(this.positions)
      this.positions = larger
    }
    if (this.indexCount + 3 * triangles > this.triangles.length) {
      const larger = new Uint32Array(this.indexCount + 3 * triangles)
      larger.set(this.triangles)
      this.triangles = larger
    }
  }

  vertex(x: number, y: number, z: number): number {
    if (this.positionCount === this.positions.length) this.reserve(1024 + Math.ceil(this.positionCount / 3), 0)
    const at = this.positionCount
    this.positions[at] = x
    this.positions[at + 1] = y
    this.positions[at + 2] = z
    this.positionCount += 3
    return at / 3
  }

  triangle(a: number, b: number, c: number): void {
    if (this.indexCount === this.triangles.length) this.reserve(0, 1024 + Math.ceil(this.indexCount / 3))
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

  /** Adds a pattern of triangles, three corners to each, whose corners are places in `vertices`. */
  stamp(corners: Uint32Array, vertices: Uint32Array): void {
    if (this.indexCount + corners.length > this.triangles.length) this.reserve(0, corners.length + this.indexCount)
    const { triangles, indexCount } = this
    const last = corners.length - 1
    for (let n = 0; n <= last; n++) triangles[indexCount + n] = vertices[corners[this.insideOut ? last - n : n]]
    this.indexCount += corners.length
  }

  finish(): Mesh {
    return {
      positions: this.positions.subarray(0, this.positionCount),
      triangles: this.triangles.subarray(0, this.indexCount),
    }
  }
}
