import { listOf } from './text.ts'

/** Reduces a key or name to what matters, so that `WR-28` is `wr28` and `Center` is `centre`. */
export function fold(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_/®™\p{Pd}]/gu, '')
    .replaceAll('center', 'centre')
    .replaceAll('polariz', 'polaris')
    .replaceAll('aluminum', 'aluminium')
}

export function findName<Name extends string>(typed: string, names: readonly Name[]): Name | undefined {
  const wanted = fold(typed)
  return names.find((name) => fold(name) === wanted)
}

/** Edits between two words, counting a swap of neighbours as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1))
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1)
      }
    }
    rows.push(row)
  }
  return rows[a.length][b.length]
}

/** What data sheets, shops and other programs call our names. These are offered, and not taken. */
const TRADE_WORDS: Readonly<Record<string, readonly string[]>> = {
  focalRatio: ['f/d', 'f-over-d', 'f-number'],
  focalLength: ['f', 'focus'],
  frequency: ['f0', 'fc'],
  diameter: ['d', 'size'],
  permittivity: ['er', 'εr', 'ε', 'eps', 'epsr', 'epsilon', 'dk', 'dielectric-constant'],
  lossTangent: ['tand', 'tanδ', 'tan-delta', 'df', 'dissipation-factor'],
  minWidth: ['min-trace', 'min-track', 'min-line', 'min-wall', 'trace'],
  minGap: ['min-space', 'min-spacing', 'min-clearance', 'space'],
  pitch: ['spacing', 'period'],
  beam: ['tilt', 'squint', 'steer', 'scan'],
  grooved: ['machined', 'milled', 'turned', 'stepped', 'dielectric', '3d-printed', 'wood'],
  printed: ['pcb', 'etched', 'soret', 'zone-plate'],
  perforated: ['drilled'],
  pattern: ['measured', 'csv', 'file'],
  fdm: ['fff', '3d-print', '3d-printed', 'filament'],
  sla: ['resin', 'dlp'],
  cnc: ['machined', 'milled', 'turned', 'lathe'],
}

export function nearestName(typed: string, names: readonly string[]): string | undefined {
  const meant = names.find((name) => Object.hasOwn(TRADE_WORDS, name) && findName(typed, TRADE_WORDS[name]))
  if (meant) return meant
  const wanted = fold(typed).slice(0, 64)
  const scored = names.map((name) => {
    const known = fold(name)
    const contained = Math.min(known.length, wanted.length) >= 3 && (known.includes(wanted) || wanted.includes(known))
    const edits = editDistance(wanted, known) / Math.max(wanted.length, known.length)
    return { name, score: contained ? edits * 0.4 : edits }
  })
  return scored.filter(({ score }) => score <= 0.45).sort((a, b) => a.score - b.score)[0]?.name
}

/** The remedy for an unknown name: its nearest match, and the choices or where to find them. */
export function suggestName(typed: string, names: readonly string[], elsewhere?: string): string {
  const nearest = nearestName(typed, names)
  const choices = elsewhere ?? `The choices are ${listOf(names, 'and')}.`
  return nearest ? `Did you mean "${nearest}"? ${choices}` : choices
}
