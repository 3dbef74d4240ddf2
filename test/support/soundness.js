import { expect } from 'vitest'
import { readExcellon, readGerber } from './gerber.js'
import { measureMesh, readStl } from './meshes.js'
import { faultsOf, readPages } from './pdf-text.js'

/** What holds of every package: no NaN, strict Gerber, legible pages, closed meshes of the reported volume, and a budget that adds up. */
export function expectSound({ report, files }) {
  if (report.budget.length > 0)
    expect(report.budget.reduce((sum, { db }) => sum + db, 0)).toBeCloseTo(report.performance.gainDbi, 3)
  for (const { path, bytes } of files) {
    const text = /\.(stl|pdf|zip|3mf|gds)$/.test(path) ? '' : Buffer.from(bytes).toString()
    expect(
      /.{0,40}\b(NaN|Infinity|undefined)\b.{0,40}/.exec(text.match(/NaN|Infinity|undefined/) ? text : '')?.[0],
      path,
    ).toBeUndefined()
    if (/\.g(tl|bl|ko|ts|bs)$/.test(path)) readGerber(text)
    if (path.endsWith('.pdf')) expect(faultsOf(readPages(bytes)), path).toEqual([])
    if (path.endsWith('.drl')) expect(readExcellon(text).length).toBeGreaterThan(0)
    if (!path.endsWith('.stl')) continue
    const { open, empty, volume } = measureMesh(readStl(bytes))
    const part = report.parts.find(({ name }) => path.startsWith(`${name}/`))
    expect([path, open, empty]).toEqual([path, 0, 0])
    expect(Math.abs(volume / part.volumeMm3 - 1), `the volume of ${path}`).toBeLessThan(0.005)
  }
}
