// The user's own words, as far as programs that guess at a file from its name and its content can bear them.
import { sha256 } from '@noble/hashes/sha2.js'
import { escapeToAscii, oneLine } from '../../spec/text.ts'

/** Lines stay short, for readers with a fixed buffer. */
const LONGEST_FIELD = 120

/** Text for a comment or an attribute. gerbonara takes any file with M48 in it for a drill file. */
export function fieldOf(text: string): string {
  let field = ''
  for (const char of oneLine(text)) {
    const code = (char.codePointAt(0) as number).toString(16).toUpperCase().padStart(8, '0')
    const next = char.length > 1 ? `\\U${code}` : escapeToAscii(char, ',*%\\') || ' '
    field = `${field}${next}`.replace(/M48$/, 'M4\\u0038')
    if (field.length >= LONGEST_FIELD) break
  }
  return field
}

/** It has the form of RFC 4122's version 4, as Gerber asks, but one name always gives the same one. */
export function guidOf(name: string): string {
  const hex = Array.from(sha256(new TextEncoder().encode(name)), (byte) => byte.toString(16).padStart(2, '0')).join('')
  return hex.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5')
}

/** Viewers tell layers by these words before their extensions: tracespace takes all of "low-profile" for outlines. */
const LAYER_WORDS = /top|bot|inner|outline|profile|edge|mask|silk|paste|copper|drill|pth|fab|(f|b|in\d+)[._]cu|pnp_bom/i

/** The start of the names in the zip for upload, where a zip's names beyond ASCII are also often garbled. */
export const uploadStemOf = (stem: string): string => (/^[ -~]+$/.test(stem) && !LAYER_WORDS.test(stem) ? stem : 'pcb')
