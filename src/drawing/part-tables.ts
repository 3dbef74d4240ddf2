// The tables from which a part is made and inspected.

import { type Contour, distance, nearestPoint, ORIGIN, segmentsOf } from '../geometry/contour.ts'
import { areaOf, asAnnulus, contoursOf, type Region, reachOf, region } from '../geometry/region.ts'
import { insideTest } from '../geometry/scan.ts'
import { elementsOn } from '../parts/elements.ts'
import { allHolesOf, drillsOf, heightsOf } from '../parts/extent.ts'
import { type Board, type Elements, isCutSheet, type Part } from '../parts/part.ts'
import type { Plate, Turned } from '../parts/solid.ts'
import { terracesOf } from '../parts/terraces.ts'
import { fixed } from '../spec/text.ts'
import { type Block, heading, table } from './flow.ts'
import { formedTables } from './formed-tables.ts'
import { plusMinus } from './notes.ts'

const titled = (title: string, ...content: Parameters<typeof table>): Block[] =>
  content[1].length > 0 ? [heading(title), ...table(...content)] : []

/** Enough decimals to show a tenth of the tolerance. */
const sizesOf =
  ({ edgeToleranceMm }: Part) =>
  (mm: number): string =>
    fixed(mm, edgeToleranceMm < 0.01 ? 4 : 3)

/** The edges that run round the axis, by their least and greatest distance from it. */
function boundaries(part: Part, regions: readonly Region[], side = ''): Block[] {
  const size = sizesOf(part)
  const nearest = (contour: Contour): number =>
    segmentsOf(contour).reduce((least, edge) => Math.min(least, distance(ORIGIN, nearestPoint(edge, ORIGIN))), Infinity)
  const around = contoursOf(regions).filter((contour) => insideTest([region(contour)])({ x: 0, y: 1e-6 }))
  const spans = around.map((contour) => [nearest(contour), reachOf([region(contour)])]).sort((a, b) => a[0] - b[0])
  const distinct = spans.filter(([near], n) => n === 0 || near - spans[n - 1][0] > 0.003)
  const rows = distinct.map(([near, far], n) => [`${n + 1}`, size(near), size(far), plusMinus(part.edgeToleranceMm)])
  return titled(
    `Edges round the axis, ${side && `${side}side, `}mm`,
    ['Edge', 'Least R', 'Greatest R', 'Tolerance'],
    rows,
    {
      weights: [0.6, 1, 1, 1],
    },
  )
}

/** Spokes break the rings into arcs, which still have the rings' radii. */
function arcTable(part: Part, regions: readonly Region[]): Block[] {
  const edges = regions.flatMap(({ holes }) => holes).flatMap(segmentsOf)
  const radii = edges.flatMap((edge) =>
    edge.kind === 'arc' && distance(edge.centre, ORIGIN) < 0.01 ? edge.radius : [],
  )
  const distinct = radii.sort((a, b) => a - b).filter((radius, n) => n === 0 || radius - radii[n - 1] > 0.003)
  const rows = distinct.map((radius, n) => [`${n + 1}`, sizesOf(part)(radius), plusMinus(part.edgeToleranceMm)])
  return rows.length > 1
    ? titled('Arcs about the axis, mm', ['Edge', 'R', 'Tolerance'], rows)
    : boundaries(part, regions)
}

function copperTable(part: Part, regions: readonly Region[], side: string): Block[] {
  const size = sizesOf(part)
  const rings = regions
    .flatMap((piece) => asAnnulus(piece) ?? [])
    .filter(({ centre }) => distance(centre, ORIGIN) < 1e-6)
  if (rings.length === 0 && isCutSheet(part)) return arcTable(part, regions)
  // Three alignment marks may stand beside the rings.
  if (rings.length === 0 || rings.length < regions.length - 3) return boundaries(part, regions, side)
  const rows = rings
    .sort((a, b) => a.outerRadius - b.outerRadius)
    .map(({ innerRadius, outerRadius }, n) => [
      `${n + 1}`,
      size(innerRadius),
      size(outerRadius),
      size(outerRadius - innerRadius),
      plusMinus(part.edgeToleranceMm),
    ])
  return titled(`Finished ${side}metal rings, mm`, ['Ring', 'Inner R', 'Outer R', 'Width', 'R within'], rows, {
    weights: [0.6, 1, 1, 1, 1],
  })
}

/** Enough to inspect the etching by: the element nearest to each of a few places along x. */
function elementTable(part: Board, elements: Elements): Block[] {
  const size = sizesOf(part)
  const all = elementsOn(part, elements)
  const along = all.filter(({ x, y }) => x >= 0 && y === 0).sort((a, b) => a.x - b.x)
  const rows = along
    .filter((_, n) => n % Math.ceil(along.length / 10) === 0)
    .map(({ x, rings }) => {
      const edges = rings.flatMap(({ innerRadius, outerRadius }) =>
        innerRadius > 0 ? [innerRadius, outerRadius] : [outerRadius],
      )
      return [size(x), edges.map((radius) => size(2 * radius)).join(', '), plusMinus(2 * part.edgeToleranceMm)]
    })
  return titled('Elements to inspect at y = 0, mm', ['x', 'Diameters', 'Within'], rows, { weights: [1, 2.4, 1] })
}

function turnedTable(part: Turned): Block[] {
  const size = sizesOf(part)
  const [bottomMm] = heightsOf(part)
  const within = `R ${plusMinus(part.edgeToleranceMm)}, depth ${plusMinus(part.depthToleranceMm)}`
  const sloped = part.profiles.some((profile) =>
    segmentsOf(profile).some(({ from, to }) => Math.abs(from.x - to.x) > 1e-9 && Math.abs(from.y - to.y) > 1e-9),
  )
  if (sloped) {
    const rows = part.profiles.flatMap((profile, body) =>
      profile.map(({ x, y }) => [`${body + 1}`, size(x), size(y - bottomMm)]),
    )
    return titled(`Profile, joined by lines, mm: ${within}`, ['Body', 'R', 'Height'], rows)
  }
  const rows = terracesOf(part)
    .flatMap(({ face, depthMm, regions }) =>
      regions.flatMap((piece) => asAnnulus(piece) ?? []).map((ring) => ({ ...ring, face, depthMm })),
    )
    .sort((a, b) => (a.face === b.face ? a.innerRadius - b.innerRadius : a.face === 'top' ? -1 : 1))
    .map(({ innerRadius, outerRadius, face, depthMm }) => [
      face === 'top' ? '+z' : '−z',
      size(innerRadius),
      size(outerRadius),
      size(depthMm),
    ])
  return titled(`Steps, mm: ${within}`, ['Face', 'From R', 'To R', 'Depth'], rows, { weights: [0.6, 1, 1, 1] })
}

function plateTables(part: Plate): Block[] {
  const size = sizesOf(part)
  const floors = terracesOf(part).filter(({ depthMm }) => depthMm > 5e-4)
  const rows = floors.map(({ face, depthMm, regions }) => [
    face === 'top' ? '+z' : '−z',
    size(depthMm),
    plusMinus(part.depthToleranceMm),
    `${regions.length}`,
    fixed(areaOf(regions), 0),
  ])
  return [
    ...titled('Pockets, mm; the DXF has a layer for each', ['Face', 'Depth', 'Within', 'Count', 'Area'], rows),
    ...(part.perforation
      ? []
      : boundaries(
          part,
          part.steps.flatMap(({ regions }) => regions),
        )),
  ]
}

function holeTables(part: Part): Block[] {
  const all = allHolesOf(part)
  const drills = drillsOf(all).map(({ diameterMm, plated, holes }, n) => [
    `${n + 1}`,
    fixed(diameterMm, 3),
    plated ? 'yes' : 'no',
    `${holes.length}`,
  ])
  const listed = part.holes.filter(({ plated }) => !plated)
  const places =
    listed.length > 24
      ? []
      : listed.map(({ x, y, diameterMm }) => [fixed(diameterMm, 2), fixed(x, 3), fixed(y, 3), '±0.1'])
  return [
    ...(all.length > places.length
      ? titled('Drills, mm', ['Tool', 'Diameter', 'Plated', 'Count'], [...drills, ['All', '', '', `${all.length}`]])
      : []),
    ...titled('Mounting holes, mm', ['Diameter', 'x', 'y', 'Within'], places),
  ]
}

export function tablesOf(part: Part): Block[] {
  const formed = formedTables(part)
  if (formed) return [...formed, ...holeTables(part)]
  if (part.kind !== 'board')
    return [...(part.kind === 'turned' ? turnedTable(part) : plateTables(part)), ...holeTables(part)]
  if (part.elements) return [...elementTable(part, part.elements), ...holeTables(part)]
  const layers = part.components ? [] : part.copper
  return [
    ...layers.flatMap(({ regions, side }) => copperTable(part, regions, layers.length > 1 ? `${side} ` : '')),
    ...holeTables(part),
  ]
}
