export const INK = '#1a1d21'
export const FAINT = '#6b7480'
export const RULE = '#d3d8de'
export const COPPER = '#c87533'
export const FAR_COPPER = '#e8cdb4'
export const SUBSTRATE = '#e9efdf'
export const PLASTIC = '#eef2f6'
export const FOAM = '#fbf7e6'
export const STEEL = '#aab3bd'
export const ARTWORK = '#69727e'
export const BLUE = '#1f5fa8'
export const RED = '#c23b22'
export const GREEN = '#2e7d4f'
export const WHITE = '#ffffff'

/** A mix of two colours, `share` of the way from the first to the second. */
export function blend(from: string, to: string, share: number): string {
  const channel = (colour: string, n: number): number => Number.parseInt(colour.slice(1 + 2 * n, 3 + 2 * n), 16)
  const mixed = [0, 1, 2].map((n) => Math.round(channel(from, n) + share * (channel(to, n) - channel(from, n))))
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`
}

/** Deeper floors are darker. */
export const floorColour = (shade: number): string => blend(PLASTIC, '#7f93a8', shade)
