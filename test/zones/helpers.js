import { section } from '../../src/spec/groups.ts'
import { resolveQuantities } from '../../src/spec/quantity.ts'
import { zoneMapOf, zoningRules, zoningShape } from '../../src/zones/zoning.ts'

const zoning = section(zoningShape, zoningRules)

/** The zone map of some `lens` keys, at a wavelength of 10 mm and two levels unless told otherwise. */
export function mapOf(lens, request = {}) {
  const whole = { wavelengthMm: 10, levels: 2, ...request }
  return zoneMapOf(resolveQuantities(zoning.parse(lens), whole.wavelengthMm), whole)
}
