import { MATERIALS } from '../../catalog/materials.ts'
import { PROCESSES } from '../../catalog/processes.ts'
import { cutoffGhz, WAVEGUIDES } from '../../catalog/waveguides.ts'
import { FORMATS } from '../../export/formats.ts'
import { findName, suggestName } from '../../spec/names.ts'
import { decimal, quote } from '../../spec/text.ts'
import { Failure } from '../failure.ts'
import { templates } from '../templates.ts'
import { columns, print } from '../terminal.ts'

const LISTS: Record<string, () => (string | number)[][]> = {
  templates: () => templates().map(({ name, summary }) => [name, summary]),
  materials: () => [
    ['name', 'kind', 'permittivity', 'loss tangent (typical, near 10 GHz)'],
    ...MATERIALS.map(({ name, kind, permittivity, lossTangent }) => [name, kind, permittivity, lossTangent]),
  ],
  processes: () => [
    ['name', 'width', 'gap', 'drill', 'size (mm, typical)', ''],
    ...PROCESSES.map((shop) => [
      shop.name,
      shop.minWidth,
      shop.minGap,
      shop.minDrill,
      `${shop.maxLength} × ${shop.maxWidth}`,
      shop.description,
    ]),
  ],
  formats: () => FORMATS.map(({ name, summary }) => [name, summary]),
  waveguides: () => [
    ['name', 'inside (mm)', 'band (GHz)'],
    ...WAVEGUIDES.map((guide) => [
      guide.name,
      `${decimal(guide.widthMm)} × ${decimal(guide.heightMm)}`,
      `${decimal(1.25 * cutoffGhz(guide), 1)} to ${decimal(1.9 * cutoffGhz(guide), 1)}`,
    ]),
  ],
}

export function list(typed: string): void {
  const name = findName(typed, Object.keys(LISTS))
  if (!name) throw new Failure(`There is no list of ${quote(typed)}.`, suggestName(typed, Object.keys(LISTS)), 2)
  print(columns(LISTS[name]().map((row) => row.map(String))))
}
