// Cuts circles about the axis, and keeps track of the stock that is left at each radius.
import { bearing, circle, distance, ORIGIN, polar, reversed, TAU } from '../../geometry/contour.ts'
import { loopOf, nearestOn, pointOn } from './loop.ts'
import type { Toolpath } from './toolpath.ts'

export const CELL_MM = 0.005
export const TAB_COUNT = 4

export interface Ring {
  readonly radiusMm: number
  readonly floorMm: number
  /** Climb milling goes clockwise round a wall that is nearer the axis than the cutter. */
  readonly clockwise?: boolean
  /** The height of the tabs that it crosses. */
  readonly tabsMm?: number
}

export class RoundStock {
  private readonly heights: Float64Array
  /** Tabs stand above `heights`, but no higher than this. */
  private tabsMm = -Infinity

  constructor(radiusMm: number, topMm: number) {
    this.heights = new Float64Array(Math.ceil(radiusMm / CELL_MM)).fill(topMm)
  }

  private cells(radiusMm: number, halfWidthMm: number): Float64Array {
    const cellAt = (at: number): number => Math.max(0, Math.round(at / CELL_MM))
    return this.heights.subarray(cellAt(radiusMm - halfWidthMm), cellAt(radiusMm + halfWidthMm))
  }

  highest(radiusMm: number, halfWidthMm: number): number {
    let z = -Infinity
    for (const height of this.cells(radiusMm, halfWidthMm)) if (height > z) z = height
    return z
  }

  /** Does nothing if the cutter would meet only air. */
  cut(path: Toolpath, { radiusMm, floorMm, clockwise, tabsMm = -Infinity }: Ring): void {
    const { diameterMm, biteMm } = path.tool
    const stockMm = this.highest(radiusMm, diameterMm / 2)
    if (stockMm < floorMm + 1e-4) return
    const loop = loopOf(clockwise ? reversed(circle(radiusMm)) : circle(radiusMm))
    const crossesTabs = floorMm < tabsMm
    const alongMm = crossesTabs ? 0 : nearestOn(loop, polar(radiusMm, bearing(ORIGIN, path.at))).alongMm
    const start = pointOn(loop, alongMm)
    // When the two circles' tracks overlap, the step between them at the higher floor stays clear of the part.
    if (!path.isClear && !crossesTabs && distance(path.at, start) < 0.9 * diameterMm) {
      path.feedToHeight(Math.max(path.at.z, floorMm, stockMm - biteMm))
      path.feedAcross(start)
      path.feedToHeight(Math.min(path.at.z, stockMm))
    } else {
      path.approach(start, Math.max(this.tabsMm, this.highest(radiusMm, diameterMm / 2 + 2 * CELL_MM)))
      path.feedToHeight(stockMm)
    }
    const at = Array.from({ length: TAB_COUNT }, (_, n) => polar(radiusMm, (TAU * (n + 0.5)) / TAB_COUNT))
    path.cutLoop(loop, alongMm, floorMm, crossesTabs ? { at, topMm: tabsMm } : undefined)
    if (crossesTabs) {
      path.retract()
      this.tabsMm = Math.max(this.tabsMm, tabsMm)
    }
    const cells = this.cells(radiusMm, diameterMm / 2)
    for (let n = 0; n < cells.length; n++) cells[n] = Math.min(cells[n], floorMm)
  }
}
