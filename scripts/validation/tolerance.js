import { ruzeCase } from './support/ruze.js'

export const title = "Tolerance against Ruze's formula"

const SAMPLES = 100

export default async function () {
  const rows = []
  for (const phaseDeg of [10, 25, 40]) {
    const { toleranceMm, lossDb, errorDb, ruzeDb, finiteDb } = await ruzeCase(phaseDeg, SAMPLES)
    const cells = [`${lossDb.toFixed(3)} ± ${errorDb.toFixed(3)}`, ruzeDb.toFixed(3), finiteDb.toFixed(3)]
    rows.push(`| ${phaseDeg}° | ±${toleranceMm.toFixed(2)} mm | ${cells.join(' | ')} |`)
  }
  return `
\`tolerance\` on a grooved lens of 24 steps (16 levels, ε = 2.05, F/D = 1, λ = 10 mm), with each step's depth in error
on its own. The loss is that of the mean gain over ${SAMPLES} samples, by physical optics, with its standard error.
Ruze's formula, exp(−σ²), is for very many steps with normal errors. For 24 steps with uniform errors the same sum
gives c + (1 − c)/24, where c = sinc²(√3·σ).

| σ, rms phase | Depth | Monte Carlo, dB | Ruze, dB | 24 uniform steps, dB |
| --- | --- | --- | --- | --- |
${rows.join('\n')}
`
}
