// Engines differ in the last bit of Math.sin and its kind, and a bit can turn a rounding or break a tie the other way.
// scripts/portable-maths.js has the compiled library call these in their place, so that every engine writes the same bytes.
import { bytes } from './kernels/maths.ts'

/** The part of WebAssembly that is used here; the compiler knows it only with a browser's types. */
interface Engine {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object, imports: object) => { exports: Partial<Math> }
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => object
}

function kernel(): Partial<Math> {
  const engine = (globalThis as unknown as { WebAssembly: Engine }).WebAssembly
  try {
    const memory = new engine.Memory({ initial: 1, maximum: 1, shared: true })
    return new engine.Instance(new engine.Module(bytes), { env: { memory } }).exports
  } catch {
    return {}
  }
}

/** Scaled by the largest, so that no square overflows. */
function hypot(...values: number[]): number {
  let [largest, sum] = [0, 0]
  for (let n = 0; n < values.length; n++) largest = Math.max(largest, Math.abs(values[n]))
  if (largest === 0 || largest === Infinity) return largest
  for (let n = 0; n < values.length; n++) sum += (values[n] / largest) * (values[n] / largest)
  return largest * Math.sqrt(sum)
}

/** Where WebAssembly is missing, or is refused its address space, the engine's own functions serve. */
export const maths: Math = Object.setPrototypeOf({ ...kernel(), hypot }, Math)
