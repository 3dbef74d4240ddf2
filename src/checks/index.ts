// Shop rules, run on finished parts.
import { boxOf, heightOf, widthOf } from '../geometry/region.ts'
import { outlineOf } from '../parts/extent.ts'
import type { Part } from '../parts/part.ts'
import type { Problem } from '../spec/problem.ts'
import { decimal } from '../spec/text.ts'
import { breach, mm, orProcess } from './breach.ts'
import { checkCopper } from './copper.ts'
import { checkHoles } from './holes.ts'
import { checkRelief } from './relief.ts'

function checkSize(part: Part): Problem[] {
  const box = boxOf(outlineOf(part))
  const [short, long] = [widthOf(box), heightOf(box)].sort((a, b) => a - b)
  const fits = ({ maxLength, maxWidth }: Part['process']): boolean =>
    long <= maxLength + 1e-6 && short <= maxWidth + 1e-6
  if (fits(part.process)) return []
  const { name, maxLength, maxWidth } = part.process
  const message = `The part is ${decimal(long, 1)} × ${decimal(short, 1)} mm; ${name} takes ${decimal(maxLength)} × ${decimal(maxWidth)} mm.`
  return [
    breach(part, 'part-too-large', message, `Make the lens smaller, ${orProcess(part, 'maxLength', fits)}`, undefined, [
      'lens',
    ]),
  ]
}

function checkTolerance(part: Part): Problem[] {
  const neededMm = Math.min(part.edgeToleranceMm, part.kind === 'board' ? Infinity : part.depthToleranceMm)
  const { name, kind } = part.process
  // A drill holds its size about twice as well as a cutter holds an edge.
  const share = part.kind === 'plate' && part.perforation && kind !== 'printing' ? 0.5 : 1
  const tolerance = share * part.process.tolerance
  if (tolerance <= neededMm) return []
  const message = `The phase error allowed needs ±${mm(neededMm)}; ${name} holds ±${mm(tolerance)}.`
  const remedy = `Raise lens.phaseTolerance, ${orProcess(part, 'tolerance', (other) => share * other.tolerance <= neededMm)}`
  return [breach(part, 'tolerance-too-tight', message, remedy)]
}

export const checkPart = (part: Part): Problem[] => [
  ...(part.kind === 'board' ? checkCopper(part) : checkRelief(part)),
  ...checkHoles(part),
  ...checkSize(part),
  ...checkTolerance(part),
]
