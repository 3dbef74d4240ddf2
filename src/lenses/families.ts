import { backed } from './backed.ts'
import { conformalGrooved } from './conformal/grooved.ts'
import { conformalPrinted } from './conformal/printed.ts'
import { dielectricRings } from './dielectric-rings.ts'
import type { Family } from './family.ts'
import { grooved } from './grooved/index.ts'
import { layered } from './layered.ts'
import { luneburg } from './luneburg/index.ts'
import { multiMaterial } from './multi-material.ts'
import { perforated } from './perforated/index.ts'
import { photonicCrystal } from './photonic-crystal.ts'
import { printed } from './printed.ts'
import { reconfigurable } from './reconfigurable/index.ts'
import { reflectarray } from './reflectors/reflectarray.ts'
import { ringReflector } from './reflectors/rings.ts'
import { steppedReflector } from './reflectors/stepped.ts'
import { refractive } from './refractive.ts'
import { ringGrating } from './ring-grating.ts'
import { sheet } from './sheet.ts'
import { superstrate } from './superstrate.ts'
import { waveguideCrate } from './waveguide/crate.ts'
import { waveguidePlate } from './waveguide/plate.ts'

/** Listing a family here puts it in the spec's schema, the help and the tests. */
export const FAMILIES: readonly Family[] = [
  printed,
  sheet,
  grooved,
  perforated,
  dielectricRings,
  multiMaterial,
  ringGrating,
  photonicCrystal,
  superstrate,
  backed,
  layered,
  ringReflector,
  steppedReflector,
  reflectarray,
  reconfigurable,
  refractive,
  luneburg,
  waveguidePlate,
  waveguideCrate,
  conformalPrinted,
  conformalGrooved,
]
