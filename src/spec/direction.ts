import { section, valueOr } from './groups.ts'
import { angle } from './values.ts'

/** An angle from the axis towards +x, or `{ theta, phi }`. */
export function directionField(mostDeg: number) {
  const tilt = () => angle({ min: -mostDeg, max: mostDeg })
  return valueOr(
    tilt(),
    section({
      theta: tilt().describe('From the axis.'),
      phi: angle().prefault('0 deg').describe('The side to which it leans, from +x towards +y.'),
    }),
  )
}

export type DirectionSpec = number | { readonly theta: number; readonly phi: number }

/** With a θ of zero or more. */
export function anglesIn(spec: DirectionSpec): { thetaDeg: number; phiDeg: number } {
  const { theta, phi } = typeof spec === 'number' ? { theta: spec, phi: 0 } : spec
  return { thetaDeg: Math.abs(theta), phiDeg: theta < 0 ? phi + 180 : phi }
}
