// Strict readers of Gerber and Excellon that share no code with the writers. Arcs come back as short chords.

function arcPoints(from, to, centre, clockwise) {
  const radius = Math.hypot(from.x - centre.x, from.y - centre.y)
  if (Math.abs(Math.hypot(to.x - centre.x, to.y - centre.y) - radius) > 1e-4) throw new Error('An arc has two radii')
  const start = Math.atan2(from.y - centre.y, from.x - centre.x)
  let sweep = Math.atan2(to.y - centre.y, to.x - centre.x) - start
  if (clockwise && sweep >= 0) sweep -= 2 * Math.PI
  if (!clockwise && sweep <= 0) sweep += 2 * Math.PI
  const count = Math.ceil(Math.abs(sweep) / 0.01)
  const between = Array.from({ length: count - 1 }, (_, n) => start + (sweep * (n + 1)) / count)
  return [
    ...between.map((angle) => ({ x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) })),
    to,
  ]
}

/** Gives `regions` (lists of points), `strokes` ({ points, width }), `flashes` ({ x, y, diameter }) and `attributes`. */
export function readGerber(text) {
  const image = { regions: [], strokes: [], flashes: [], attributes: {}, arcs: 0 }
  const apertures = {}
  const seen = new Set()
  let at, aperture, mode, path, inRegion
  const lines = text.trimEnd().split('\n')
  if (lines.at(-1) !== 'M02*') throw new Error('The file does not end with M02')
  for (const line of lines) {
    const operation = /^X(-?\d+)Y(-?\d+)(?:I(-?\d+)J(-?\d+))?D0([123])\*$/.exec(line)
    const definition = /^%AD(D[1-9]\d+)C,([\d.]+)\*%$/.exec(line)
    if (operation) {
      if (!seen.has('%FSLAX46Y46*%') || !seen.has('%MOMM*%')) throw new Error('Coordinates come before their format')
      const [x, y, i, j] = operation.slice(1, 5).map((digits) => digits / 1e6)
      if (operation[5] === '3') image.flashes.push({ x, y, diameter: apertures[aperture] })
      else if (operation[5] === '2') {
        path = [{ x, y }]
        if (inRegion) image.regions.push(path)
        else image.strokes.push({ points: path, width: apertures[aperture] })
      } else if (x === at.x && y === at.y) throw new Error(`A segment has no length: ${line}`)
      else if (mode === 'G01*') path.push({ x, y })
      else if (!mode || !seen.has('G75*')) throw new Error('An arc or line comes before its mode')
      else {
        path.push(...arcPoints(at, { x, y }, { x: at.x + i, y: at.y + j }, mode === 'G02*'))
        image.arcs++
      }
      at = { x, y }
    } else if (definition) apertures[definition[1]] = Number(definition[2])
    else if (line.slice(0, -1) in apertures) aperture = line.slice(0, -1)
    else if (/^G0[123]\*$/.test(line)) mode = line
    else if (line === 'G36*') inRegion = true
    else if (line === 'G37*') {
      if (at.x !== path[0].x || at.y !== path[0].y) throw new Error('A region is not closed')
      inRegion = false
    } else if (/^%TF\.[^*%]*\*%$/.test(line)) {
      const [name, ...values] = line.slice(4, -2).split(',')
      image.attributes[name] = values.join(',')
    } else if (/^(G04 [^*%]*\*|%T[AOD][^*%]*\*%|%FSLAX46Y46\*%|%MOMM\*%|%LPD\*%|G75\*|M02\*)$/.test(line))
      seen.add(line)
    else throw new Error(`Not a command that we should write: ${line}`)
  }
  return image
}

const sum = (values) => values.reduce((total, value) => total + value, 0)

/** The dark area, if nothing overlaps and every stroke is a closed loop. */
export const areaOfImage = ({ regions, strokes, flashes }) =>
  sum(
    regions.map((points) => Math.abs(sum(points.slice(1).map((to, n) => points[n].x * to.y - to.x * points[n].y))) / 2),
  ) +
  sum(
    strokes.map(
      ({ points, width }) =>
        width * sum(points.slice(1).map((to, n) => Math.hypot(to.x - points[n].x, to.y - points[n].y))),
    ),
  ) +
  sum(flashes.map(({ diameter }) => (Math.PI * diameter ** 2) / 4))

export function readExcellon(text) {
  if (!/^M48\n(;.*\n)*METRIC\n[^%]*%\n[\s\S]*\nM30\n$/.test(text)) throw new Error('Not a metric Excellon file')
  const tools = Object.fromEntries(
    [...text.matchAll(/^(T\d+)C(\d+\.\d+)$/gm)].map(([, tool, size]) => [tool, Number(size)]),
  )
  const holes = []
  let diameter
  for (const line of text.split('\n')) {
    const hit = /^X(-?\d+\.\d+)Y(-?\d+\.\d+)$/.exec(line)
    if (hit) holes.push({ x: Number(hit[1]), y: Number(hit[2]), diameter })
    else diameter = tools[line] ?? diameter
  }
  return holes
}
