// The routed network as a circuit: each divider a three-port solved from its lines, each wire a lossy line.
import { type Complex, complex, minus, ONE, over, phasor, plus, scaled, times, ZERO } from '../../geometry/complex.ts'
import { DB_PER_NEPER, type Microstrip, microstrip } from '../microstrip.ts'
import { radiationDb } from './discontinuities.ts'
import { both, type Divider } from './dividers.ts'
import { type Rules, SYSTEM_OHM } from './rules.ts'
import type { Branch } from './tree.ts'
import { bendsOf, drawnMm, electricalMm } from './wire.ts'

export type Matrix = Complex[][]

/** By Gauss and Jordan, with the largest pivot of each column. */
function inverse(matrix: Matrix): Matrix {
  const size = matrix.length
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => (i === j ? ONE : ZERO))])
  for (let n = 0; n < size; n++) {
    const weight = (row: Complex[]) => Math.hypot(row[n].re, row[n].im)
    const rest = rows.splice(n).sort((a, b) => weight(b) - weight(a))
    const pivot = rest[0].map((value) => over(value, rest[0][n]))
    rows.push(...rest)
    for (const [i, row] of rows.entries()) {
      rows[i] = i === n ? pivot : row.map((value, j) => minus(value, times(row[n], pivot[j])))
    }
  }
  return rows.map((row) => row.slice(size))
}

const passing = (line: Microstrip, lengthMm: number, moreDb = 0): Complex =>
  phasor(-line.radiansPerMm * lengthMm, Math.exp(-(line.lossDbPerMm * lengthMm + moreDb) / DB_PER_NEPER))

/** Nodal analysis with 50 Ω on each port, where S = 2Z − 1. */
export function scatteringOf({ stretches, resistor }: Divider, rules: Rules, frequencyGhz: number): Matrix {
  const size = Math.max(...stretches.flatMap(({ nodes }) => nodes)) + 1
  const admittance = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j && i < 3 ? ONE : ZERO)),
  )
  const connect = ([i, j]: readonly number[], own: Complex, across: Complex): void => {
    for (const [a, b] of [
      [i, j],
      [j, i],
    ]) {
      admittance[a][a] = plus(admittance[a][a], own)
      admittance[a][b] = minus(admittance[a][b], across)
    }
  }
  for (const stretch of stretches) {
    const line = microstrip(rules.laminate, stretch.line.widthMm, frequencyGhz)
    const once = passing(line, stretch.lengthMm)
    const twice = times(once, once)
    const under = scaled(minus(ONE, twice), line.impedanceOhm / SYSTEM_OHM)
    connect(stretch.nodes, over(plus(ONE, twice), under), over(scaled(once, 2), under))
  }
  if (resistor) connect(resistor.nodes, complex(SYSTEM_OHM / resistor.ohm), complex(SYSTEM_OHM / resistor.ohm))
  return inverse(admittance)
    .slice(0, 3)
    .map((row, i) => row.slice(0, 3).map((value, j) => minus(scaled(value, 2), i === j ? ONE : ZERO)))
}

/** What is seen looking into a branch: it sends back `source` plus `reflection` times the wave sent in. */
interface Seen {
  readonly reflection: Complex
  readonly source: Complex
  /** Sends a wave in, and writes what reaches each element. */
  drive(wave: Complex, arriving: Complex[]): void
}

/** Gives a solver at one frequency. Every element reflects `load`, and the element `driven` also sends a unit wave. */
export function circuitAt(rules: Rules, junctionDb: number | undefined, frequencyGhz: number) {
  const line = microstrip(rules.laminate, rules.line.widthMm, frequencyGhz)
  const radiated = radiationDb(rules.laminate, line, frequencyGhz)
  const solved = new Map<Divider, Matrix>()
  const through = new Map<Branch, Complex>()

  const wayThrough = ({ wire, node }: Branch): Complex => {
    const lengthMm = electricalMm(wire, rules) + (node.kind === 'leaf' ? drawnMm(node.stub) : 0)
    const atJunction = node.kind === 'fork' ? (junctionDb ?? radiated.junction) : 0
    return passing(line, lengthMm, bendsOf(wire) * radiated.bend + atJunction)
  }

  const look = (branch: Branch, load: Complex, driven?: number): Seen => {
    const { node } = branch
    if (!through.has(branch)) through.set(branch, wayThrough(branch))
    const way = through.get(branch) as Complex
    const behindWire = (reflection: Complex, source: Complex, drive: Seen['drive']): Seen => ({
      reflection: times(reflection, times(way, way)),
      source: times(source, way),
      drive: (wave, arriving) => drive(times(wave, way), arriving),
    })
    if (node.kind === 'leaf') {
      return behindWire(load, node.element === driven ? ONE : ZERO, (wave, arriving) => {
        arriving[node.element] = wave
      })
    }
    if (!solved.has(node.divider)) solved.set(node.divider, scatteringOf(node.divider, rules, frequencyGhz))
    const s = solved.get(node.divider) as Matrix
    const arms = both((arm) => look(node.branches[arm], load, driven))
    // The waves b that leave by the outputs satisfy (1 − SΓ) b = what the input and the sources send there.
    const m = both((i) => both((j) => minus(i === j ? ONE : ZERO, times(s[i + 1][j + 1], arms[j].reflection))))
    const determinant = minus(times(m[0][0], m[1][1]), times(m[0][1], m[1][0]))
    const leaving = (sent: readonly Complex[]) =>
      both((i) => over(minus(times(m[1 - i][1 - i], sent[i]), times(m[i][1 - i], sent[1 - i])), determinant))
    const into = (port: number, waves: readonly Complex[]) =>
      plus(times(s[port][1], waves[0]), times(s[port][2], waves[1]))
    const sources = both((arm) => arms[arm].source)
    const [perWave, bySources] = [leaving([s[1][0], s[2][0]]), leaving([into(1, sources), into(2, sources)])]
    const returned = (waves: readonly Complex[]) => both((arm) => times(arms[arm].reflection, waves[arm]))
    return behindWire(
      plus(s[0][0], into(0, returned(perWave))),
      plus(into(0, sources), into(0, returned(bySources))),
      (wave, arriving) => {
        for (const [i, arm] of arms.entries()) arm.drive(plus(times(perWave[i], wave), bySources[i]), arriving)
      },
    )
  }
  return look
}

/** The ports are the connectors and then the elements. */
export function sMatrixOf(trunks: readonly Branch[], elements: number, look: ReturnType<typeof circuitAt>): Matrix {
  return Array.from({ length: trunks.length + elements }, (_, port) => {
    const arriving: Complex[] = []
    const returned = trunks.map((trunk, n) => {
      const seen = look(trunk, ZERO, port - trunks.length)
      seen.drive(n === port ? ONE : ZERO, arriving)
      return n === port ? seen.reflection : seen.source
    })
    // The network is reciprocal, so this column is also a row.
    return [...returned, ...arriving]
  })
}
