// Finds the lines in a Gerber polygon and follows them, knowing nothing of how they were routed.

const sub = (a, b) => ({ x: a.x - b.x, y: a.y - b.y })
const dot = (a, b) => a.x * b.x + a.y * b.y
const cross = (a, b) => a.x * b.y - a.y * b.x
export const along = (from, heading, by) => ({ x: from.x + heading.x * by, y: from.y + heading.y * by })

export function contains(polygon, { x, y }) {
  let inside = false
  for (const [n, a] of polygon.entries()) {
    const b = polygon.at(n - 1)
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside
  }
  return inside
}

/** How far copper reaches from a point inside it. */
export function reach(polygon, from, heading) {
  let nearest = Infinity
  for (const [n, a] of polygon.entries()) {
    const edge = sub(polygon.at(n - 1), a)
    const across = cross(heading, edge)
    const [t, u] = [cross(sub(a, from), edge) / across, cross(sub(a, from), heading) / across]
    if (t > 0 && u >= 0 && u <= 1) nearest = Math.min(nearest, t)
  }
  return nearest
}

const backward = ({ x, y }) => ({ x: -x, y: -y })

/** The straight run ahead, cut abreast of each corner of the polygon, with the copper to each side of each piece. */
function piecesAhead(polygon, start, heading, sides) {
  const ahead = reach(polygon, start, heading)
  if (ahead === Infinity) throw new Error('The walk has left the copper')
  const abreast = polygon.filter((corner) => Math.abs(cross(sub(corner, start), heading)) < 3)
  const stations = [...new Set(abreast.map((corner) => Number(dot(sub(corner, start), heading).toFixed(4))))]
  const cuts = [0, ...stations.filter((t) => t > 1e-3 && t < ahead - 1e-3).sort((a, b) => a - b), ahead]
  return cuts.slice(1).map((to, n) => {
    const middle = along(start, heading, (cuts[n] + to) / 2)
    return { from: cuts[n], to, halves: sides.map((side) => reach(polygon, middle, side)) }
  })
}

/**
 * Walks from `start` along lines that run in x and y, turning at bends and both ways at tees, until a line widens
 * into a patch or ends. Gives for each such end its point and heading, the length of centre line at each width,
 * the count of bends, and each tee's widths (stem, own arm, other arm).
 * No line is `widest` wide, and every run is longer than that.
 */
export function traceLines(polygon, start, heading, widest, path = { lengths: [], bends: 0, tees: [] }) {
  const sides = [1, -1].map((sign) => ({ x: -sign * heading.y, y: sign * heading.x }))
  const pieces = piecesAhead(polygon, start, heading, sides)
  const isLine = ({ halves }) => Math.abs(halves[0] - halves[1]) < 1e-3 && 2 * halves[0] < widest
  const lines = pieces.filter((piece) => isLine(piece) && piece.to - piece.from > 0.005)
  const last = lines.at(-1)
  const lengthsTo = (stop) => [
    ...path.lengths,
    ...lines.map(({ to, halves }, n) => ({
      width: 2 * halves[0],
      length: (n === lines.length - 1 ? stop : to) - (n === 0 ? 0 : lines[n - 1].to),
    })),
  ]
  const beyond = pieces.filter(({ from }) => from >= last.to)
  const depth = pieces.at(-1).to - last.to
  if (depth < 0.005 || depth > widest) {
    return [{ ...path, lengths: lengthsTo(last.to), end: along(start, heading, last.to), heading, depth }]
  }
  const turns = [0, 1].flatMap((n) => {
    const open = beyond.find(({ from, to, halves }) => to - from > 0.005 && halves[n] > last.halves[0] + 0.3)
    if (!open) return []
    // The middle of the crossing line is found a little way along it.
    const at = (open.from + open.to) / 2
    const probe = along(along(start, heading, at), sides[n], last.halves[0] + 0.25)
    const [forward, back] = [heading, backward(heading)].map((way) => reach(polygon, probe, way))
    return [{ side: sides[n], stop: at + (forward - back) / 2, width: forward + back }]
  })
  // A mitre may cut away the very point where two centre lines cross, so the walk resumes past it.
  const skip = last.halves[0] + 0.1
  return turns.flatMap(({ side, stop, width }, n) =>
    traceLines(polygon, along(along(start, heading, stop), side, skip), side, widest, {
      lengths: [...lengthsTo(stop), { width, length: skip }],
      bends: path.bends + (turns.length === 1),
      tees: turns.length === 2 ? [...path.tees, [2 * last.halves[0], width, turns[1 - n].width]] : path.tees,
    }),
  )
}
