// Reads back where a PDF of ours sets its text, by the widths of the fonts that it embeds.
import { inflateSync } from 'node:zlib'

const MM_PER_POINT = 25.4 / 72
/** A printer leaves this much bare. */
const MARGIN_MM = 4
const SMALLEST_MM = 1.4
const RUN =
  /1 0 0 1 (\S+) (\S+) cm\n(0 -1 1 0 0 0 cm\n)?[^Q]{0,200}?BT\n1 0 0 1 (\S+) \S+ Tm\n\/(F\d+) (\S+) Tf\n\[(.*)\] TJ/g

/** Each page's size and its runs of text, with their boxes in millimetres from the top left. */
export function readPages(bytes) {
  const file = Buffer.from(bytes)
  const source = file.toString('latin1')
  const starts = new Map(Array.from(source.matchAll(/\n(\d+) 0 obj\n/g), (found) => [found[1], found.index]))
  const object = (id) => source.slice(starts.get(id), source.indexOf('endobj', starts.get(id)))
  const linked = (text, key) => new RegExp(`/${key} \\[?(\\d+) 0 R`).exec(text)[1]
  const stream = (id) => {
    const start = source.indexOf('stream\n', starts.get(id)) + 7
    return inflateSync(file.subarray(start, start + Number(/\/Length (\d+)/.exec(object(id))[1]))).toString('latin1')
  }
  const codes = (hex) => hex.match(/\w{4}/g)?.map((code) => Number.parseInt(code, 16)) ?? []
  const fonts = {}
  const fontOf = (id) => ({
    widths: /\/W \[0 \[([^\]]*)/.exec(object(linked(object(id), 'DescendantFonts')))[1].split(' '),
    letters: Array.from(stream(linked(object(id), 'ToUnicode')).matchAll(/> \[(.*)\]/g))
      .flatMap(([, list]) => list.match(/<.*?>/g))
      .map((hex) => String.fromCharCode(...codes(hex))),
  })
  return [...starts.keys()].flatMap((id) => {
    const page = source.startsWith('<<\n/Type /Page\n', starts.get(id) + id.length + 8) && object(id)
    if (!page) return []
    const [widthMm, heightMm] = /MediaBox \[0 0 (\S+) (\S+)\]/
      .exec(page)
      .slice(1)
      .map((points) => points * MM_PER_POINT)
    const content = stream(linked(page, 'Contents'))
    const runs = Array.from(content.matchAll(RUN), ([, x, y, upright, shift, name, size, glyphs]) => {
      fonts[name] ??= fontOf(linked(object(linked(page, 'Resources')), name))
      const pieces = Array.from(glyphs.matchAll(/<(\w*)> (\S+)/g))
      const ids = pieces.flatMap(([, hex]) => codes(hex))
      const kerning = pieces.reduce((sum, piece) => sum + Number(piece[2]), 0)
      const length = (size * (ids.reduce((sum, glyph) => sum + Number(fonts[name].widths[glyph]), 0) - kerning)) / 1000
      const [from, to, rise, drop] = [Number(shift), Number(shift) + length, 0.76 * size, 0.2 * size]
      const box = upright ? [x - rise, y - to, +x + drop, y - from] : [+x + from, y - rise, +x + to, +y + drop]
      return { text: ids.map((glyph) => fonts[name].letters[glyph]).join(''), sizeMm: Number(size), box }
    })
    if (runs.length !== content.split('\nBT\n').length - 1) throw new Error('Some text on a page was not read')
    return [{ widthMm, heightMm, runs, broken: /NaN|Infinity/.test(content) }]
  })
}

/** Text that leaves its page, covers other text, is too small to read, or shows a value that is no number. */
export const faultsOf = (pages) =>
  pages.flatMap(({ widthMm, heightMm, runs, broken }, page) => {
    const faults = runs.flatMap(({ text, sizeMm, box: [left, top, right, bottom] }, n) => {
      const under = runs.find(
        ({ box }, m) => m < n && box[0] < right && box[2] > left && box[1] < bottom && box[3] > top,
      )
      return [
        Math.min(left, top, widthMm - right, heightMm - bottom) < MARGIN_MM && `"${text}" leaves the page`,
        under && `"${text}" covers "${under.text}"`,
        sizeMm < SMALLEST_MM && `"${text}" is too small`,
        /\b(NaN|Infinity|undefined|(?<!first )null)\b|\[object|[-−]0(\.0+)?(?![.\d])(?<!\w-0)|\.\d{7}/.test(text) &&
          `"${text}" has a bad number`,
      ]
    })
    return [...faults, broken && 'a shape has no place'].filter(Boolean).map((fault) => `page ${page + 1}: ${fault}`)
  })
