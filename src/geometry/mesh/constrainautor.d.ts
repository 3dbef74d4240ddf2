// The package gives its own source as its types, which does not compile under nodenext. `imports` in package.json
// points the compiler here instead.
import type Delaunator from 'delaunator'

export default class Constrainautor {
  constructor(delaunay: Delaunator<Float64Array>, edges: readonly [number, number][])
  /** The half-edge that runs from one point to the other. */
  findEdge(from: number, to: number): number
}
