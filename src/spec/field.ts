import { z } from 'zod'
import { Rejection, type SpecPath } from './problem.ts'

type JsonSchema = Record<string, unknown>

export type Complain = (rejection: Rejection, ...path: SpecPath) => void

const published = new WeakMap<object, () => JsonSchema>()

/**
 * A field that reads loosely typed input itself, and publishes its canonical form for editors.
 * zod's own objects, enums and unions match letter for letter, and stop at the first branch that fails.
 */
export function field<T>(schema: () => JsonSchema, read: (raw: unknown, complain: Complain) => T | Rejection) {
  const input = z.unknown()
  published.set(input, schema)
  return input.transform((raw, context): T => {
    const complain: Complain = (rejection, ...path) => {
      context.issues.push({ code: 'custom', input: raw, path: [...path], params: { rejection } })
    }
    const value = read(raw, complain)
    if (!(value instanceof Rejection)) return value
    complain(value)
    return z.NEVER
  })
}

/** Reads `raw`, passing each fault on with `prefix` before its path. */
export function readField<T>(schema: z.ZodType<T>, raw: unknown, complain: Complain, ...prefix: SpecPath): T {
  const result = schema.safeParse(raw)
  for (const issue of result.error?.issues ?? []) {
    const own: Rejection | undefined = issue.code === 'custom' ? issue.params?.rejection : undefined
    const rejection = own ?? new Rejection('bad-value', `${issue.message}.`, 'Correct the value.')
    complain(rejection, ...prefix, ...(issue.path as SpecPath))
  }
  return result.data as T
}

export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io: 'input',
    override: ({ zodSchema, jsonSchema }) => Object.assign(jsonSchema, published.get(zodSchema)?.()),
  })
  return rest
}
