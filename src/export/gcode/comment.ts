import { escapeToAscii } from '../../spec/text.ts'

/** With its brackets and lead, a line fits GRBL's buffer of 80 characters. */
const WIDTH = 68
const PIECES = new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S{${WIDTH}}`, 'g')

/**
 * Text as comment lines. It must begin with our own words, and its later lines begin with dots, because LinuxCNC obeys
 * a comment that starts with MSG, ABORT, LOGOPEN and the like. GRBL obeys ! ? ~ and every byte above 127 even inside a
 * comment, and senders act on % and ;.
 */
export function comment(text: string): string {
  const safe = escapeToAscii(text.replaceAll('(', '[').replaceAll(')', ']'), '!?~%;')
  return (safe.match(PIECES) ?? []).map((line, n) => `(${n > 0 ? '.. ' : ''}${line})`).join('\n')
}
