import type { FeedPlace } from '../../feeds/feed.ts'
import type { Illumination } from '../../feeds/illumination.ts'
import type { Raster } from './raster.ts'

/** For each cell, the ray from the nearest feed: its cosine with z, and its unit direction in the plane. */
export interface Rays {
  readonly cosine: Float32Array
  readonly alongX: Float32Array
  readonly alongY: Float32Array
}

export function raysOf({ grid }: Raster, places: readonly FeedPlace[]): Rays {
  const { columns, rows, cellMm, firstXMm, firstYMm } = grid
  const [cosine, alongX, alongY] = [0, 1, 2].map(() => new Float32Array(columns * rows))
  for (let row = 0, cell = 0; row < rows; row++) {
    const y = firstYMm + row * cellMm
    for (let column = 0; column < columns; column++, cell++) {
      const x = firstXMm + column * cellMm
      let [nearest, least] = [places[0], Infinity]
      for (const place of places) {
        const squared = (x - place.x) ** 2 + (y - place.y) ** 2
        if (squared >= least) continue
        nearest = place
        least = squared
      }
      cosine[cell] = Math.abs(nearest.z) / Math.sqrt(least + nearest.z ** 2)
      alongX[cell] = least > 0 ? (x - nearest.x) / Math.sqrt(least) : 1
      alongY[cell] = least > 0 ? (y - nearest.y) / Math.sqrt(least) : 0
    }
  }
  return { cosine, alongX, alongY }
}

/**
 * The field in z = 0 wherever it is needed, as eight numbers for each cell: E along the ray's plane and H across it,
 * which are the TM wave, then E across and H along, which are the TE wave.
 */
export function incidentField({ grid, starts }: Raster, rays: Rays, source: Illumination): Float32Array {
  const { columns, rows, cellMm, firstXMm, firstYMm } = grid
  const field = new Float32Array(8 * columns * rows)
  const at = new Float64Array(12)
  const covered = (cell: number): boolean => starts[cell + 1] > starts[cell]
  for (let cell = 0; cell < columns * rows; cell++) {
    if (
      !(covered(cell) || covered(cell - 1) || covered(cell + 1) || covered(cell - columns) || covered(cell + columns))
    )
      continue
    source.near(firstXMm + (cell % columns) * cellMm, firstYMm + Math.floor(cell / columns) * cellMm, 0, at)
    const x = rays.alongX[cell]
    const y = rays.alongY[cell]
    for (let part = 0; part < 2; part++) {
      field[8 * cell + part] = x * at[part] + y * at[2 + part]
      field[8 * cell + 2 + part] = x * at[8 + part] - y * at[6 + part]
      field[8 * cell + 4 + part] = x * at[2 + part] - y * at[part]
      field[8 * cell + 6 + part] = x * at[6 + part] + y * at[8 + part]
    }
  }
  return field
}

/** The power per area that crosses a cell in its TM wave (0) or its TE wave (1). One unit of power is 4π. */
export function fluxOf(field: Float32Array, cell: number, wave: number): number {
  const at = 8 * cell + 4 * wave
  return (1 - 2 * wave) * (field[at] * field[at + 2] + field[at + 1] * field[at + 3])
}
