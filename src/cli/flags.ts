import { findName, suggestName } from '../spec/names.ts'
import { quote } from '../spec/text.ts'
import { Failure } from './failure.ts'

export function wholeFlag(flag: string, typed: string | undefined, min: number, max: number): number | undefined {
  if (typed === undefined) return undefined
  if (/^\d+$/.test(typed) && Number(typed) >= min && Number(typed) <= max) return Number(typed)
  throw new Failure(`${flag} cannot be ${quote(typed)}.`, `Give a whole number from ${min} to ${max}.`, 2)
}

export const seedFlag = (typed?: string): number | undefined => wholeFlag('--seed', typed, 0, 2 ** 32 - 1)

const METHODS = ['auto', 'physical-optics', 'full-wave']

export function methodFlag(typed?: string): string | undefined {
  const method = typed === undefined ? undefined : findName(typed.replace(/^po$/i, METHODS[1]), METHODS)
  if (typed === undefined || method) return method
  throw new Failure(`--method cannot be ${quote(typed)}.`, suggestName(typed, METHODS), 2)
}

export function outFlag(typed: string | undefined, usual: string): string {
  if (typed === '') throw new Failure('--out is empty.', 'Give a path, or leave the flag out.', 2)
  return typed ?? usual
}
