// Shop rules that only a family can see to be broken. The rest are in `checks`.
import type { Process } from '../catalog/processes.ts'
import { type Problem, type SpecPath, warning } from '../spec/problem.ts'
import { decimal } from '../spec/text.ts'

export const broken = (part: string, code: string, path: SpecPath, message: string, remedy: string): Problem => ({
  ...warning(code, path, message, remedy),
  part,
})

/** The floor under the deepest cut is a wall like any other. */
export function thinBase(part: string, baseMm: number, { name, minWidth }: Process): Problem[] {
  if (baseMm >= minWidth - 1e-3) return []
  const message = `Under the deepest cut the part is ${decimal(baseMm)} mm thick; ${name} needs ${decimal(minWidth)} mm.`
  const remedy = `Give a base of ${decimal(minWidth)} mm or more, or find a shop that can, and set process.minWidth.`
  return [broken(part, 'wall-too-thin', ['lens', 'base'], message, remedy)]
}
