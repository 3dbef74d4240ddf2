// The validation page uses these too, so nothing here imports TypeScript.
export const K = (2 * Math.PI) / 10

/** A unit wave along (sin θ, 0, cos θ), with E along y, or in the xz plane. */
export function planeWave({ theta = 0, alongY = true, wavenumber = K } = {}) {
  const near = (x, _y, z, out) => {
    const phase = -wavenumber * (x * Math.sin(theta) + z * Math.cos(theta))
    const size = alongY ? 1 : Math.cos(theta)
    out.fill(0).set([size * Math.cos(phase), size * Math.sin(phase)], alongY ? 2 : 0)
  }
  return { wavenumber, near, far: (_x, _y, _z, out) => out.fill(0) }
}

/** ∫J·e^{jk·u·r} of one sheet, with its image. */
export function momentOf({ grid, values, zMm }, { wavenumber, groundZMm }, ux, uy, uz) {
  const { columns, rows, cellMm, firstXMm, firstYMm } = grid
  const phases = Array.from({ length: columns }, (_, n) => wavenumber * ux * (firstXMm + n * cellMm))
  const [cos, sin] = [phases.map(Math.cos), phases.map(Math.sin)]
  const heights = groundZMm === undefined ? [zMm] : [zMm, 2 * groundZMm - zMm]
  const sum = [0, 0]
  for (let row = 0, at = 0; row < rows; row++) {
    let re = 0
    let im = 0
    for (let column = 0; column < columns; column++, at += 2) {
      re += values[at] * cos[column] - values[at + 1] * sin[column]
      im += values[at] * sin[column] + values[at + 1] * cos[column]
    }
    for (let image = 0; image < heights.length; image++) {
      const phase = wavenumber * (uy * (firstYMm + row * cellMm) + uz * heights[image])
      const area = (1 - 2 * image) * cellMm ** 2
      sum[0] += area * (re * Math.cos(phase) - im * Math.sin(phase))
      sum[1] += area * (re * Math.sin(phase) + im * Math.cos(phase))
    }
  }
  return sum
}

/** Bouwkamp's series for a round hole at normal incidence, doubled for the disc by Babinet's principle. */
export function discCrossSection(radiusMm, wavenumber) {
  const x = (wavenumber * radiusMm) ** 2
  return ((128 * x * x * radiusMm ** 2) / (27 * Math.PI)) * (1 + (22 / 25) * x + (7312 / 18375) * x * x)
}

/** A wide dielectric disc's transmission, from its mean current, against that of an endless slab. */
export async function slabError(solve, permittivity, thicknessMm) {
  const radius = 50
  const disc = { outer: [radius, -radius].map((x) => ({ x, y: 0, bulge: 1 })), holes: [] }
  const layer = { kind: 'dielectric', zMm: 0, regions: [disc], thicknessMm, permittivity, lossTangent: 0 }
  const { sheets } = await solve([layer], planeWave(), { cellsPerWavelength: 10 })
  const [re, im] = momentOf(sheets[1], planeWave(), 0, 0, 1).map((part) => -part / (2 * Math.PI * radius ** 2))
  const index = Math.sqrt(permittivity)
  const inside = K * index * thicknessMm
  const inverse = [Math.cos(inside), ((index + 1 / index) / 2) * Math.sin(inside)]
  return {
    lossDb: 20 * Math.log10(Math.hypot(1 + re, im) * Math.hypot(...inverse)),
    phaseDeg: ((Math.atan2(im, 1 + re) + Math.atan2(inverse[1], inverse[0]) - K * thicknessMm) * 180) / Math.PI,
  }
}
