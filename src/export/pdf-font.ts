// What the PDF writer needs of pdfkit's font, which pdfkit does not publish.

interface Glyph {
  readonly advanceWidth: number
}

interface Font {
  hasGlyphForCodePoint(code: number): boolean
  glyphsForString(text: string): Glyph[]
  layout(text: string, features?: unknown): unknown
}

/** Latin, Greek, Cyrillic and symbols, each of which is one glyph wherever it stands. */
const UNSHAPED = /^[ -~\u00a0-\u00ac\u00ae-\u024f\u0370-\u0482\u2010-\u2027\u2030-\u205e\u2070-\u209f\u2100-\u2bff]*$/u

const quickened = new WeakSet<Font>()

/** Reading the font's shaping tables takes longer than all the rest of a drawing, so they are kept for the scripts that need them. */
function skipShaping(font: Font): void {
  const shaped = font.layout.bind(font)
  font.layout = (text, features) => {
    if (!UNSHAPED.test(text)) return shaped(text, features)
    const glyphs = font.glyphsForString(text)
    const positions = glyphs.map(({ advanceWidth }) => ({
      xAdvance: advanceWidth,
      yAdvance: 0,
      xOffset: 0,
      yOffset: 0,
    }))
    return {
      glyphs,
      positions,
      // pdfkit scales the positions in place before it asks.
      get advanceWidth() {
        return positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0)
      },
    }
  }
}

export function currentFont(doc: PDFKit.PDFDocument): Pick<Font, 'hasGlyphForCodePoint'> {
  const { font } = (doc as unknown as { _font: { font: Font } })._font
  if (!quickened.has(font)) skipShaping(font)
  quickened.add(font)
  return font
}
