// Monte Carlo over the errors of making: the spread of the figures, the yield, and the error that matters most.
import { angleBetween, type Direction } from '../../analysis/far-field.ts'
import { findName, suggestName } from '../../spec/names.ts'
import { type Problem, refuse, warning } from '../../spec/problem.ts'
import { listOf, quote, round } from '../../spec/text.ts'
import { assemble } from '../assemble.ts'
import { located } from '../design.ts'
import { perfectlyMade, SOURCES, type Tolerance } from './as-made.ts'
import { inUnit, splitUnit } from './axes.ts'
import { changed, type Subject } from './changes.ts'
import { excessOver, FIGURES, type Figure, type Figures, type Limit, readLimits, type TypedLimits } from './figures.ts'
import { type Built, counting, inTurn, isAnalysed, type Result, type StudyOptions, startFrom } from './trial.ts'

export interface ToleranceRequest extends TypedLimits {
  /** Each is `SOURCE=SIZE`, and replaces the usual tolerance. */
  readonly errors?: readonly string[]
  /** Leaves out the errors that are not named. */
  readonly only?: boolean
  readonly samples?: number
  readonly seed?: number
  readonly method?: string
}

const POINTING = { name: 'pointing', field: 'pointingDeg', label: 'Pointing error', unit: 'deg', rises: false } as const
type Field = Figure['field'] | typeof POINTING.field
export const SAMPLE_FIGURES: readonly Figure<Field>[] = [...FIGURES, POINTING]

export interface Spread {
  readonly mean: number
  readonly deviation: number
  readonly min: number
  readonly percentile5: number
  readonly median: number
  readonly percentile95: number
  readonly max: number
}

/** What one source does with all the others at zero. */
export interface Effect {
  readonly source: string
  readonly label: string
  readonly tolerance: Tolerance
  readonly gainRmsDb: number
  readonly pointingRmsDeg: number
}

export interface ToleranceStudy {
  readonly method: Result['method']
  readonly trusted: boolean
  readonly seed: number
  /** With no error at all. */
  readonly start: Figures<Field>
  readonly spread: Readonly<Partial<Record<Field, Spread>>>
  readonly limits: readonly Limit<Field>[]
  /** The share of the samples within every limit, and its 95% interval. */
  readonly yield: { readonly share: number; readonly from: number; readonly to: number }
  /** The largest effect on gain first. */
  readonly effects: readonly Effect[]
  readonly samples: readonly Figures<Field>[]
  readonly problems: readonly Problem[]
}

const SOLO_SAMPLES = 12
const ALIASES: Readonly<Record<string, string>> = { etch: 'edge', misalignment: 'alignment' }

function tolerancesOf({ design }: Subject, { errors = [], only }: ToleranceRequest): Record<string, Tolerance> {
  const antenna = perfectlyMade(located(design.locate, () => assemble(design, { shopRules: false })).antenna)
  const usual = new Map(SOURCES.flatMap(({ name, usual }) => [usual(antenna) ?? []].flat().map((own) => [name, own])))
  const names = SOURCES.map(({ name }) => name)
  const chosen = new Map(only ? [] : usual)
  for (const text of errors) {
    const [typed, size = ''] = text.split('=').map((part) => part.trim().replace(/^(±|\+\/?-)/, ''))
    const name = findName(typed, names) ?? ALIASES[findName(typed, Object.keys(ALIASES)) ?? '']
    const source = SOURCES.find((candidate) => candidate.name === name)
    if (!source) refuse('bad-error', [], `Unknown error ${quote(typed)}.`, suggestName(typed, names))
    if (!usual.has(name))
      refuse('bad-error', [], `This antenna has no ${name} error.`, `Give ${listOf([...usual.keys()])}.`)
    const own = splitUnit(size)
    const unit = own?.unit === '%' ? '%' : own?.unit ? 'mm' : source.units[0]
    const amount = own?.unit || own?.value === 0 ? inUnit(size, unit, design.wavelengthMm) : undefined
    if (
      amount === undefined ||
      !source.units.includes(unit) ||
      amount < 0 ||
      amount > (unit === '%' ? 50 : design.wavelengthMm)
    ) {
      const kinds = source.units.map((kind) =>
        kind === '%' ? 'a share of up to 50%' : 'a length of up to a wavelength',
      )
      refuse(
        'bad-error',
        [],
        `${quote(text)} is not a tolerance.`,
        `After ${name}= give ${listOf(kinds)}, with its unit.`,
      )
    }
    chosen.set(name, { size: round(amount, 6), unit })
  }
  const kept = [...chosen].filter(([, { size }]) => size > 0)
  if (kept.length === 0) refuse('bad-error', [], 'Every error is zero.', 'Give one, as in --error feed-along=0.5mm.')
  return Object.fromEntries(kept)
}

const meanOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length
const rmsOf = (values: readonly number[]): number => Math.sqrt(meanOf(values.map((value) => value * value)))

function spreadOf(values: readonly number[]): Spread {
  const sorted = [...values].sort((a, b) => a - b)
  const at = (share: number): number => {
    const place = share * (sorted.length - 1)
    return round(sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]), 4)
  }
  const mean = meanOf(values)
  const deviation = rmsOf(values.map((value) => value - mean)) * Math.sqrt(values.length / (values.length - 1))
  return {
    mean: round(mean, 4),
    deviation: round(deviation, 4),
    min: at(0),
    percentile5: at(0.05),
    median: at(0.5),
    percentile95: at(0.95),
    max: at(1),
  }
}

/** Wilson's score interval, which still holds when every sample passes. */
function yieldOf(passed: number, count: number): ToleranceStudy['yield'] {
  const z = 1.96
  const reach = z * Math.sqrt((passed * (count - passed)) / count + (z * z) / 4)
  const [from, to] = [-reach, reach].map((by) => round((passed + (z * z) / 2 + by) / (count + z * z), 4))
  return { share: round(passed / count, 4), from, to }
}

function doubtsAbout(start: Built, results: readonly Result[]): Problem[] {
  const doubted = start.trusted ? results.filter(({ trusted }) => !trusted) : []
  const own = start.trusted ? [] : start.problems.filter(({ path }) => path?.[0] === 'analysis')
  if (doubted.length === 0) return own
  const message = `The figures of ${doubted.length} of the ${results.length} solves are out of the method's range. ${doubted[0].problems[0]?.message}`
  return [warning('out-of-range', ['analysis', 'method'], message, 'Try another method with --method.')]
}

export async function tolerance(
  subject: Subject,
  request: ToleranceRequest = {},
  options: StudyOptions = {},
): Promise<ToleranceStudy> {
  const { design } = subject
  const { samples = 200, seed = 1 } = request
  const tolerances = tolerancesOf(subject, request)
  const typed = request.min?.length || request.max?.length ? request : { min: ['gain=start-0.5dB'] }
  const limitsFrom = readLimits(typed, SAMPLE_FIGURES, design.wavelengthMm)
  const plain = options.run ?? inTurn(design, options)
  const by = (method: string) => changed(subject, [{ path: ['analysis', 'method'], value: method }])
  const perfect = {
    spec: by(request.method ?? design.spec.analysis.method),
    making: { tolerances: {}, seed, sample: 0 },
  }
  const start = startFrom((await plain([perfect]))[0], design.locate)
  const spec = by(start.method)
  const batch = (own: typeof tolerances, count: number, strata?: number) =>
    Array.from({ length: count }, (_, sample) => ({ spec, making: { tolerances: own, seed, sample, strata } }))
  const sources = SOURCES.filter(({ name }) => name in tolerances)
  const solos =
    sources.length > 1
      ? sources.flatMap(({ name }) => batch({ [name]: tolerances[name] }, SOLO_SAMPLES, SOLO_SAMPLES))
      : []
  const trials = [...batch(tolerances, samples), ...solos]
  const results = await counting(plain, 'Tolerance', trials.length, options)(trials)
  // To drop a sample that cannot be solved would bias the rest.
  const failed = results.find((result) => !isAnalysed(result))
  if (failed)
    refuse(
      'sample-failed',
      [],
      `With these errors a sample cannot be solved. ${failed.problems[0]?.message}`,
      'Try smaller errors, or another method.',
    )
  const all = (results as Built[]).map(({ figures, direction }) => ({
    ...figures,
    pointingDeg: round(angleBetween(direction as Direction, start.direction as Direction), 4),
  }))
  const [made, origin] = [all.slice(0, samples), { ...start.figures, pointingDeg: 0 }]
  const limits = limitsFrom(origin)
  const effects = sources.map(({ name, label }, n) => {
    const own = solos.length > 0 ? all.slice(samples + n * SOLO_SAMPLES, samples + (n + 1) * SOLO_SAMPLES) : made
    const gainRmsDb = round(rmsOf(own.map(({ gainDbi }) => Number(gainDbi) - Number(origin.gainDbi))), 4)
    const pointingRmsDeg = round(rmsOf(own.map(({ pointingDeg }) => pointingDeg)), 4)
    return { source: name, label, tolerance: tolerances[name], gainRmsDb, pointingRmsDeg }
  })
  const columns = SAMPLE_FIGURES.map(({ field }) => [field, made.flatMap((figures) => figures[field] ?? [])] as const)
  return {
    method: start.method,
    trusted: start.trusted && results.every(({ trusted }) => trusted),
    seed,
    start: origin,
    spread: Object.fromEntries(
      columns.flatMap(([field, values]) => (values.length > 1 ? [[field, spreadOf(values)]] : [])),
    ),
    limits,
    yield: yieldOf(made.filter((figures) => limits.every((limit) => excessOver(figures, limit) === 0)).length, samples),
    effects: effects.sort((a, b) => b.gainRmsDb - a.gainRmsDb),
    samples: made,
    problems: doubtsAbout(start, results),
  }
}
