import { boxOf, heightOf, widthOf } from '../../geometry/region.ts'
import type { Board } from '../../parts/part.ts'
import { oneLine, round } from '../../spec/text.ts'
import type { WriteContext } from '../format.ts'

export interface JobEntry {
  readonly name: string
  readonly fileFunction: string
  readonly polarity: 'Positive' | 'Negative'
}

/** Ucamco's Gerber job file: the board's size and stack-up, and what each file is. */
export function jobOf(board: Board, entries: readonly JobEntry[], { title, settings }: WriteContext): string {
  const { substrate, copper, metalThicknessMm, process } = board
  const box = boxOf([board.outline])
  const foils = copper.map(({ side }) => ({
    Type: 'Copper',
    Name: `${side} copper`,
    Thickness: round(metalThicknessMm, 4),
  }))
  const core = substrate && {
    Type: 'Dielectric',
    Thickness: round(substrate.thicknessMm, 4),
    Material: oneLine(substrate.material.name),
    DielectricConstant: substrate.material.permittivity,
    LossTangent: substrate.material.lossTangent,
  }
  const job = {
    Header: { GenerationSoftware: { Vendor: 'fresnelfab', Application: 'fresnelfab' } },
    GeneralSpecs: {
      ProjectId: { Name: oneLine(title), Revision: oneLine(settings.revision) },
      Size: { X: round(widthOf(box), 4), Y: round(heightOf(box), 4) },
      LayerNumber: copper.length,
      BoardThickness: round((substrate?.thicknessMm ?? 0) + copper.length * metalThicknessMm, 4),
      ...(substrate && { Finish: 'OSP', Notes: 'RF part: no solder mask and no legend.' }),
    },
    DesignRules: [{ Layers: 'Outer', MinLineWidth: process.minWidth, TrackToTrack: process.minGap }],
    FilesAttributes: entries.map(({ name, fileFunction, polarity }) => ({
      Path: name,
      FileFunction: fileFunction,
      FilePolarity: polarity,
    })),
    MaterialStackup: [foils[0], ...(core ? [core] : []), ...foils.slice(1)],
  }
  return `${JSON.stringify(job, null, 2)}\n`
}
