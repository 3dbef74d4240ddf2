// Draws specs from the JSON Schema, with sizes of a few wavelengths so that most of them build.
import fc from 'fast-check'
import { specJsonSchema } from '../../src/index.ts'

const schema = specJsonSchema()
const optionsOf = (node) => node.anyOf?.flatMap(optionsOf) ?? [node]
const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => Number((min + ((max - min) * n) / 1000).toPrecision(4)))
const waves = (min, max) =>
  between(Math.log(min), Math.log(max)).map((power) => `${Math.exp(power).toPrecision(4)} lambda`)

const LARGE = /^(focalLength|diameter|width|height|apothem|distance|radius|length)$/

function drawn(node, key) {
  if (node.anyOf) return fc.oneof(...node.anyOf.map((option) => drawn(option, key)))
  if (node.enum) return fc.constantFrom(...node.enum)
  if (node['x-unit'] === 'mm') return LARGE.test(key) ? waves(1, 12) : waves(key === 'pitch' ? 0.15 : 0.02, 2)
  if (node['x-unit'] === 'deg') return between(0, 60).map((deg) => `${deg} deg`)
  if (node['x-unit'] === 'dB') return between(1, 25).map((db) => `${db} dB`)
  if (node['x-unit'] === 'GHz') return fc.constantFrom('20 GHz', '27 GHz', '45 GHz')
  if (node.type === 'boolean') return fc.boolean()
  if (node.type === 'integer')
    return fc.integer({ min: node.minimum ?? 0, max: Math.min(node.maximum ?? 8, (node.minimum ?? 0) + 7) })
  if (node.type === 'number')
    return between(
      Math.max(node.minimum ?? 0.001, key === 'focalRatio' ? 0.2 : -1),
      Math.min(node.maximum ?? 9, key === 'permittivity' ? 10 : key === 'lossTangent' ? 0.05 : 2),
    )
  if (node.type === 'array')
    return fc.array(drawn(node.items, key), {
      minLength: node.minItems,
      maxLength: Math.min(node.maxItems, node.minItems + 3),
    })
  if (node.type !== 'object') return fc.constantFrom('text', '=1+1 <b>')
  const sets = (node.allOf ?? []).map(({ oneOf }) => oneOf.map(({ required }) => required[0]))
  const optional = Object.keys(node.properties).filter(
    (name) => !node.required.includes(name) && !sets.flat().includes(name),
  )
  return fc
    .tuple(
      fc.shuffledSubarray(optional, { maxLength: Math.min(4, optional.length) }),
      ...sets.map((set) => fc.constantFrom(...set)),
    )
    .chain((keys) =>
      fc.record(
        Object.fromEntries(
          [...node.required, ...keys.flat()].map((name) => [name, drawn(node.properties[name], name)]),
        ),
      ),
    )
}

export const FAMILY_SCHEMAS = Object.fromEntries(
  optionsOf(schema.properties.lens).flatMap((node) => (node.properties ? [[node.properties.type.enum[0], node]] : [])),
)

export const anySpec = (type) =>
  fc.record({
    frequency: fc.constantFrom('30 GHz', '30 GHz', '9.5 GHz', '94 GHz'),
    lens: drawn(FAMILY_SCHEMAS[type]),
    feed: fc.oneof(fc.constant('cosine'), drawn(schema.properties.feed)),
    analysis: fc.constantFrom({ method: 'none' }, { method: 'physical-optics', frequencyPoints: 0 }),
  })
