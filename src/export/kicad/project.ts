import type { Board } from '../../parts/part.ts'
import { round } from '../../spec/text.ts'

/** KiCad 6 keeps a board's design rules in its project. They are the shop's, less what rounding and chords may take. */
export function projectOf({ process, etchCompensationMm }: Board, fileName: string, slackMm: number): string {
  const less = (mm: number, byMm: number) => round(Math.max(0, mm - byMm - slackMm), 4)
  const clearance = less(process.minGap, 2 * etchCompensationMm)
  const rules = {
    min_clearance: clearance,
    min_track_width: process.minWidth,
    min_copper_edge_clearance: less(process.edgeClearance, etchCompensationMm),
    min_hole_clearance: clearance,
    min_hole_to_hole: less(process.minWeb, 0),
    min_through_hole_diameter: Math.min(process.minPlatedDrill, process.minDrill),
    min_via_diameter: process.minPlatedDrill,
    min_via_annular_width: 0.05,
  }
  const project = {
    meta: { filename: fileName, version: 1 },
    board: { design_settings: { meta: { version: 2 }, rules } },
    net_settings: { meta: { version: 2 }, classes: [{ name: 'Default', clearance, track_width: process.minWidth }] },
  }
  return `${JSON.stringify(project, null, 2)}\n`
}
