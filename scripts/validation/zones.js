import { areaOf } from '../../dist/geometry/region.js'
import * as book from './support/book-zones.js'

export const title = 'Zone shapes and tilted beams'

const table = (head, rows) => [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')
const beside = (ours, theirs, decimals = 1) => `${ours.toFixed(decimals)} (${theirs})`

async function each(rows, rowOf) {
  const made = []
  for (const row of rows) made.push(await rowOf(row))
  return made
}

export default async function section() {
  let shortfall = 0
  const phases = await each(book.TABLE_2_2, async ([ratio, theirs]) => {
    const ours = await book.bestReferencePhase(ratio)
    shortfall = Math.max(shortfall, theirs.h[1] - ours.h[1], theirs.e[1] - ours.e[1])
    return [
      ratio,
      ...['h', 'e'].flatMap((plane) => ours[plane].map((v, n) => beside(v, theirs[plane][n], n < 2 ? 1 : 0))),
    ]
  })
  const squares = Object.entries(book.TABLE_2_4).map(([rule, theirs]) => {
    const { aperture, diameterMm } = book.apertureOf({ type: 'square', rule })
    return [`\`${rule}\``, beside(areaOf(aperture) / (Math.PI * (diameterMm / 2) ** 2), theirs, 3)]
  })
  const plates = await each(book.TABLE_2_7, async ([shape, ratio, directivity, lobes, widths]) => {
    const ours = await book.barePlate({ ...book.PLATES[ratio], shape })
    const planes = (figure, theirs) => [beside(figure.h, theirs[0]), beside(figure.e, theirs[1])]
    const directivities = [ours.directivityDbi.toFixed(2), beside(ours.forwardDbi(), directivity, 2)]
    return [
      shape,
      ratio,
      ...directivities,
      ...planes(ours.firstSidelobeDb, lobes),
      ...planes(ours.beamwidthDeg, widths),
    ]
  })
  const facing = (await book.barePlate({ shape: { type: 'hexagon', turn: '30 deg' } })).firstSidelobeDb
  const round = book.evenlyLitStar(1)
  const stars = book.TABLE_2_8.map(([ratio, least, most, sidelobe, percent]) => {
    const ours = book.evenlyLitStar(ratio)
    const radii = [beside(ours.least, least, 3), beside(ours.most, most, 3)]
    return [ratio, ...radii, beside(ours.sidelobeDb, sidelobe), beside((100 * ours.width) / round.width, percent)]
  })
  const turned = await each(
    [0, 3, 6, 9].map((step) => [0, 1, 2, 3, 4].map((n) => n * step)).concat([[0, 25, 45, 58, 67]]),
    async (degs) => {
      const ours = await book.barePlate(book.turnedRings(degs))
      return [degs.join(', '), ours.forwardDbi().toFixed(2), ours.peakSidelobeDb.toFixed(1)]
    },
  )
  const cuts = await each(book.TABLE_2_13, async ([name, shape, directivity, gain, sidelobe]) => {
    const ours = await book.barePlate({ shape })
    return [
      name,
      beside(ours.forwardDbi(), directivity, 2),
      beside(ours.directivityDbi, gain, 2),
      beside(ours.peakSidelobeDb, sidelobe),
    ]
  })
  const angles = [10, 20, 30, 45, 60]
  const tilts = await each(
    [0.237, 0.5, 1].flatMap((ratio) => [undefined, 'inline'].map((feedOffset) => [ratio, feedOffset])),
    async ([ratio, feedOffset]) => {
      const worst = async (theta) =>
        Math.max(
          ...(await each([0, 45, 90], (phi) => book.pointingError({ ...book.PLATES[ratio], feedOffset }, theta, phi))),
        )
      return [ratio, feedOffset ?? 'on the axis', ...(await each(angles, worst)).map((deg) => deg.toFixed(2))]
    },
  )
  const { unturned, best } = book.TABLE_2_12
  return `
Bare metal zones at λ = 10 mm, fed by an open WR28, by physical optics. The book's figure, from FDTD, is in brackets.
A metal zone plate sends nearly half its power backwards, and the book's directivity fits a count of forward power alone.
"Forward" is ours counted that way, for comparison; reports give the figure over the whole sphere.

### Reference phase (Table 2.2)

The lowest first sidelobe of nine phases from 0° to 180°, in dB. The lobe flattens into a shoulder and the next one takes
its name, so the best phase jumps with small changes. At F/D of 0.5 and 1 we find less of a fall than the book, by up to
${shortfall.toFixed(1)} dB.

${table(['F/D', 'H, lowest', 'H, fall', 'H, at Φ₀', 'E, lowest', 'E, fall', 'E, at Φ₀'], phases)}

### Zoning rules for squares (Table 2.4)

${table(['Rule', "Area over the circle's"], squares)}

### Circles and hexagons (Table 2.7)

The hexagons' first sidelobes do not agree plane by plane. Ours have flats facing ±x, and their high lobe is in the E-plane;
the book has it in the H-plane, and does not say which way its hexagons face. With ours turned by 30°, the plate of F/D 0.237
has ${facing.h.toFixed(1)} dB in H and ${facing.e.toFixed(1)} dB in E.

${table(['Zones', 'F/D', 'Directivity, dBi', 'Forward', 'First sidelobe H, dB', 'E', 'Beamwidth H, °', 'E'], plates)}

### Sixteen-pointed stars (Table 2.8)

The table is of an evenly lit aperture of unit area, so this is the Fourier transform of our outline, cut through a point.
The book's narrowing of the beam is close to the square of ours, as if it were of the beam's solid angle.

${table(['Ratio', 'Notch radius', 'Tip radius', 'First sidelobe, dB', 'Beamwidth, %'], stars)}

### Turned hexagons (Table 2.12)

The book does not give its angles, so only the trend compares: it has ${unturned[0]} dBi and a peak sidelobe of
${unturned[1]} dB unturned, and ${best[0]} dBi and ${best[1]} dB at its best.

${table(['Turns of the five rings, °', 'Forward, dBi', 'Peak sidelobe, dB'], turned)}

### Hex-cut rings (Table 2.13)

${table(['Zones', 'Forward, dBi', "Directivity (the book's gain)", 'Peak sidelobe, dB'], cuts)}

### Tilted beams

Degrees between the peak and the direction asked for: the worst of φ = 0°, 45° and 90°, for the plates of Table 2.7, about
16 λ across. At a steep tilt the beam is wide, and the aperture's own pattern and the feed's direct wave pull it. A report
says when that is by more than 0.5°.

${table(['F/D', 'Feed', ...angles.map((deg) => `${deg}°`)], tilts)}
`
}
