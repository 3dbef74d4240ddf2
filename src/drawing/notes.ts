// What a shop is told about a part, on its drawing and in the text beside its files.
import type { Material } from '../catalog/materials.ts'
import { allHolesOf, thicknessOf } from '../parts/extent.ts'
import { chordErrorOf } from '../parts/mesh.ts'
import { type Board, isCutSheet, type Part } from '../parts/part.ts'
import { isMeshOnly, type Solid } from '../parts/solid.ts'
import { decimal } from '../spec/text.ts'

export const plusMinus = (mm: number): string => `±${decimal(mm, 4)}`

const described = ({ name, permittivity, lossTangent }: Material): string =>
  `${name}, permittivity ${decimal(permittivity)}, loss tangent ${decimal(lossTangent, 5)}`

function sheetNotes({ metal, metalThicknessMm, edgeToleranceMm, process }: Board): string[] {
  const kerf = `The DXF whose name ends in -kerf holds the middle of the beam, for a kerf of ${decimal(process.kerf)} mm: cut on its lines with no compensation. Use one file or the other.`
  return [
    `Material: ${metal.name} sheet, ${decimal(metalThicknessMm)} mm thick. Cut through on every layer, the outline last.`,
    `Hold edges to ${plusMinus(edgeToleranceMm)} mm. The drawing and the plain DXF show finished sizes: apply your own kerf compensation.`,
    ...(process.kerf > 0 ? [kerf] : []),
    'Pierce in the waste. Deburr, and keep the part flat. No paint or coating.',
  ]
}

function boardNotes(board: Board): string[] {
  if (board.artworkOnly) return []
  const { substrate, metal, metalThicknessMm, copper, etchCompensationMm, edgeToleranceMm, holes } = board
  const sides = copper.length === 1 ? `on the ${copper[0].side} side only` : `on ${copper.length} layers`
  const plated = holes.filter((hole) => hole.plated).length
  const compensation =
    etchCompensationMm > 0
      ? `The files already move every edge outward by ${decimal(etchCompensationMm, 4)} mm for the process. Add no more.`
      : 'The files show finished sizes. Apply your own allowance for the process.'
  const edges = `Hold metal edges to ${plusMinus(edgeToleranceMm)} mm. ${compensation}`
  const drilling =
    holes.length === 0
      ? []
      : [
          plated > 0
            ? `${plated} holes are plated and ${holes.length - plated} are not. Sizes are finished sizes.`
            : 'Holes are not plated.',
        ]
  if (!substrate)
    return [`Material: ${metal.name}, ${decimal(metalThicknessMm)} mm thick, with no substrate.`, edges, ...drilling]
  if (board.process.kind === 'lithography') {
    return [
      `Substrate: ${described(substrate.material)}, ${decimal(1000 * substrate.thicknessMm, 1)} µm thick. Do not substitute.`,
      `Metal: ${metal.name}, ${decimal(1000 * metalThicknessMm)} µm, ${sides}. What is drawn stays as metal: choose the mask's tone to suit your resist.`,
      edges,
      ...drilling,
    ]
  }
  return [
    `Substrate: ${described(substrate.material)}, ${decimal(substrate.thicknessMm)} mm ±10% without copper. Do not substitute.`,
    `Copper: ${decimal(1000 * metalThicknessMm, 1)} µm, ${sides}.`,
    'No solder mask and no legend on either side: this is an RF part. The mask files are open all over.',
    'Finish: OSP or immersion silver. No ENIG and no HASL.',
    edges,
    'Add no copper thieving, fill, logo or order number. Copper that is joined to nothing is intended.',
    ...drilling,
  ]
}

function solidNotes(solid: Solid): string[] {
  if (solid.kind === 'turned' && solid.infill) {
    return [
      `Material: ${described(solid.material)}. Do not substitute.`,
      `It is one open lattice of ${solid.infill.nodes.length} cells, and the plan shows only its envelope. Hold the struts' widths to ${plusMinus(solid.edgeToleranceMm)} mm, and print them solid.`,
    ]
  }
  const { material, process, edgeToleranceMm, depthToleranceMm } = solid
  const perforated = solid.kind === 'plate' && solid.perforation
  const milled = solid.kind === 'plate' && solid.steps.length > 1 && process.kind === 'machining'
  return [
    material.kind === 'metal'
      ? `Material: ${material.name}, stress-relieved plate of any free-cutting alloy, ${decimal(thicknessOf(solid))} mm overall. Finish the ${perforated ? 'holes' : 'steps'} to Ra 1.6 µm.`
      : `Material: ${described(material)}, unfilled and free of voids, ${decimal(thicknessOf(solid))} mm overall. Do not substitute.`,
    `Hold ${perforated ? 'hole diameters' : 'radii and step edges'} to ${plusMinus(edgeToleranceMm)} mm, and heights to ${plusMinus(depthToleranceMm)} mm. These follow from the phase error allowed. Otherwise ISO 2768-m.`,
    ...(allHolesOf(solid).length > 0
      ? [`${allHolesOf(solid).length} holes, all through and not plated. Clear them of swarf.`]
      : []),
    ...(perforated
      ? [
          `Holes lie on a ${perforated.lattice} lattice of ${decimal(perforated.pitchMm)} mm pitch, with rows along x. Place each within ${plusMinus(Number((perforated.pitchMm / 25).toPrecision(1)))} mm, from the drill file or the DXF.`,
        ]
      : []),
    ...(milled
      ? [
          `Inside corners may keep a radius of ${decimal(solid.cutterDiameterMm / 2)} mm, from a ${decimal(solid.cutterDiameterMm)} mm cutter.`,
        ]
      : []),
    process.kind === 'printing'
      ? material.kind === 'metal'
        ? 'If it is printed in plastic, plate or paint the stepped face with metal.'
        : 'Print solid, at 100% infill: any void lowers the permittivity.'
      : 'Deburr without chamfering. No paint or coating.',
    `Meshes lie within ${decimal(chordErrorOf(solid), 4)} mm of the true faces${isMeshOnly(solid) ? '' : '; the STEP file is exact'}.`,
  ]
}

export const notesOf = (part: Part): string[] => [
  ...(part.kind !== 'board' ? solidNotes(part) : (isCutSheet(part) ? sheetNotes : boardNotes)(part)),
  ...part.notes,
]
