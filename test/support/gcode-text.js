import { gcodeOf as piecesOf } from '../../src/export/gcode/index.ts'

/** Each program as one text. */
export const gcodeOf = (solid, options) =>
  piecesOf(solid, options).map(({ suffix, content }) => ({ suffix, text: [...content].join('') }))
