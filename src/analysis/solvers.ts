import type { Antenna } from './antenna.ts'
import { physicalOptics } from './optics/index.ts'
import type { Solver } from './solver.ts'

/** In the order in which `auto` tries them. Each is loaded only when it is needed. */
const SOLVERS: readonly (() => Promise<Solver>)[] = [
  async () => physicalOptics,
  async () => (await import('./moment/index.ts')).momentMethod,
  async () => (await import('./revolution/index.ts')).bodyOfRevolution,
]

/** No other solver knows cells that are circuits. */
export const solversFor = ({ relays }: Antenna): typeof SOLVERS =>
  relays ? [async () => (await import('./relay/index.ts')).relayOptics] : SOLVERS
