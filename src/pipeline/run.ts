import type { Analysis } from '../analysis/analyse.ts'
import type { RunOptions } from '../analysis/solver.ts'
import { analyseArray } from './array-assembly.ts'
import type { ArrayAnalysis } from './array-report.ts'
import { type Assembly, assemble } from './assemble.ts'
import { type Design, located } from './design.ts'
import { type Report, reportOf } from './report.ts'

/** A design that has been through every stage but the writing of files. */
export interface Outcome {
  readonly design: Design
  readonly assembly: Assembly
  readonly analysis?: Analysis
  readonly arrayAnalysis?: ArrayAnalysis
  readonly report: Report
}

/** The parts and their shop rules, with no analysis. */
export function checkDesign(design: Design): Outcome {
  const assembly = located(design.locate, () => assemble(design))
  return { design, assembly, report: reportOf(design, assembly, undefined, assembly.problems) }
}

export async function analyseDesign(checked: Outcome, options: RunOptions = {}): Promise<Outcome> {
  const { design, assembly } = checked
  if (design.spec.analysis.method === 'none') return checked
  const { analyseAntenna } = await import('../analysis/analyse.ts')
  const { analysis, problems } = await located(design.locate, () =>
    analyseAntenna(assembly.antenna, design.spec.analysis, options),
  )
  const { array, antenna } = assembly
  const arrayAnalysis = array && analysis && (await analyseArray(array, antenna, analysis, options))
  return {
    design,
    assembly,
    analysis,
    arrayAnalysis,
    report: reportOf(design, assembly, analysis, [...assembly.problems, ...problems], arrayAnalysis),
  }
}
