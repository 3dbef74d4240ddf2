import { bytes } from '../kernels/front.ts'
import { type Eliminator, rowStart } from './front.ts'

interface Memory {
  readonly buffer: SharedArrayBuffer
  grow(pages: number): number
}

/** The part of WebAssembly that is used here; the compiler knows it only with a browser's types. */
interface Engine {
  validate(bytes: Uint8Array): boolean
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: { exports: Pick<Eliminator, 'eliminate'> } }>
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory
}

const PAGE_BYTES = 65_536
const MOST_PAGES = 8192

/** Gives nothing where WebAssembly lacks SIMD or shared memory. */
export async function simdEliminator(): Promise<Eliminator | undefined> {
  const engine = (globalThis as unknown as { WebAssembly?: Engine }).WebAssembly
  if (!engine?.validate(bytes)) return undefined
  const memory = new engine.Memory({ initial: 1, maximum: MOST_PAGES, shared: true })
  const { instance } = await engine.instantiate(bytes, { env: { memory } })
  let doubles = new Float64Array(memory.buffer)
  return {
    clear(order) {
      const lacking = rowStart(order) - doubles.length
      if (lacking > 0) {
        memory.grow(Math.ceil((8 * lacking) / PAGE_BYTES))
        doubles = new Float64Array(memory.buffer)
      }
      return doubles.fill(0, 0, rowStart(order))
    },
    eliminate: instance.exports.eliminate,
  }
}
