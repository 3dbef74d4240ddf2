// GDSII has neither arcs nor holes, and limits the points of a polygon. Regions are cut into pieces that abut.
import { Clipper64, ClipType, FillRule, type Path64, type PolyPath64, PolyTree64 } from 'clipper2-ts'
import { rectangle } from '../../geometry/contour.ts'
import { flatten } from '../../geometry/flatten.ts'
import { boxOfPoints, heightOf, middleOf, type Region, widthOf } from '../../geometry/region.ts'

export const NM_PER_MM = 1e6

/** The format allows 8,190, but some readers take a record's length as signed. */
const MOST_POINTS = 4000

function piecesWithin(paths: Path64[], window: Path64): Path64[][] {
  const clipper = new Clipper64()
  clipper.addSubject(paths)
  clipper.addClip([window])
  const tree = new PolyTree64()
  clipper.execute(ClipType.Intersection, FillRule.NonZero, tree)
  const childrenOf = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, n) => node.child(n))
  const piecesOf = (node: PolyPath64): Path64[][] =>
    childrenOf(node).flatMap((outer) => [
      [outer, ...childrenOf(outer)].map(({ poly }) => poly as Path64),
      ...childrenOf(outer).flatMap(piecesOf),
    ])
  return piecesOf(tree)
}

/** Cuts through the median hole, so that a plate with many is done in few rounds. */
function fractured([outer, ...allHoles]: Path64[]): Path64[] {
  const holes = allHoles
    .map((path) => ({ path, box: boxOfPoints(path) }))
    .filter(({ box }) => Math.min(widthOf(box), heightOf(box)) > 2)
  if (holes.length === 0 && outer.length <= MOST_POINTS) return [outer]
  const box = boxOfPoints(outer)
  const axis = widthOf(box) >= heightOf(box) ? 'x' : 'y'
  const middles = (holes.length > 0 ? holes : [{ box }]).map((hole) => middleOf(hole.box)[axis]).sort((a, b) => a - b)
  const cut = Math.round(middles[middles.length >> 1])
  const half = Math.ceil(Math.max(widthOf(box), heightOf(box))) + 2
  return [cut - half, cut + half].flatMap((middle) => {
    const window = rectangle(2 * half, 2 * half, { x: box.minX, y: box.minY, [axis]: middle })
    return piecesWithin([outer, ...holes.map(({ path }) => path)], [...window]).flatMap(fractured)
  })
}

/** Simple polygons in whole nanometres, whose edges lie within `toleranceMm` of the region's. */
export function polygonsOf({ outer, holes }: Region, toleranceMm: number): Path64[] {
  const paths = [outer, ...holes].map((contour) =>
    flatten(contour, toleranceMm)
      .map(({ x, y }) => ({ x: Math.round(x * NM_PER_MM), y: Math.round(y * NM_PER_MM) }))
      .filter(({ x, y }, n, points) => x !== points.at(n - 1)?.x || y !== points.at(n - 1)?.y),
  )
  return paths[0].length < 3 ? [] : fractured(paths)
}
