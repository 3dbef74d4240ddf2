export type SpecPath = readonly (string | number)[]

/** Something that the user should know, shown alike by the terminal and the report. */
export interface Problem {
  /** An error stops the build. A warning asks for a decision. A note is only for information. */
  readonly severity: 'error' | 'warning' | 'note'
  readonly code: string
  readonly message: string
  readonly remedy: string
  /** The spec key to change. */
  readonly path?: SpecPath
  /** The part that breaks a shop rule, and the place on it. */
  readonly part?: string
  readonly atMm?: { readonly x: number; readonly y: number }
  readonly file?: string
  readonly line?: number
}

/** The spec cannot be built. It carries every problem that was found. */
export class SpecError extends Error {
  readonly problems: readonly Problem[]

  constructor(problems: readonly Problem[]) {
    const lineOf = ({ path = [], message, remedy }: Problem): string =>
      `${path.length > 0 ? `${path.join('.')}: ` : ''}${message} ${remedy}`
    super(problems.map(lineOf).join('\n'))
    this.name = 'SpecError'
    this.problems = problems
  }
}

const ofSeverity =
  (severity: Problem['severity']) =>
  (code: string, path: SpecPath, message: string, remedy: string): Problem => ({
    severity,
    code,
    message,
    remedy,
    path,
  })

export const error = ofSeverity('error')
export const warning = ofSeverity('warning')
export const note = ofSeverity('note')

export function refuse(code: string, path: SpecPath, message: string, remedy: string): never {
  throw new SpecError([error(code, path, message, remedy)])
}

/** Why a value was not taken; the caller knows where it stood. */
export class Rejection {
  readonly code: string
  readonly message: string
  readonly remedy: string

  constructor(code: string, message: string, remedy: string) {
    this.code = code
    this.message = message
    this.remedy = remedy
  }
}
