import { count } from '../spec/values.ts'

const remedy =
  'This type has only 2 levels, so leave the key out. For more, use the type grooved, perforated or multi-material, ' +
  'or for a mirror reflector, stepped-reflector or reflectarray.'

/** `levels`, for a family whose zones are either there or not. */
export const twoLevels = () => count({ min: 2, max: 2, remedy }).prefault(2)
