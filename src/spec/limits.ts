// The most of each thing that a design may have. docs/limits.md states them, and a test holds it to these.
export const LIMITS = {
  specBytes: 2_000_000,
  specTokens: 300_000,
  nesting: 32,
  keysInGroup: 200,
  aliases: 100,
  tableBytes: 5_000_000,
  tableRows: 100_000,
  tableColumns: 100,

  sweepPoints: 100_000,
  variedEntries: 200,
  trials: 100_000,
  samples: 100_000,
} as const

/** A count for a message: `4,096`, or in words where it is too large to read. */
export const counted = (count: number): string =>
  count < 1e12 ? String(Math.ceil(count)).replace(/\B(?=(\d{3})+$)/g, ',') : 'over a trillion'
