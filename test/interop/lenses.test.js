import { expect, test } from 'vitest'
import { build } from '../../src/index.ts'
import { grooved, steppedVolume } from '../dielectric/designs.js'
import { measureMesh, readStl } from '../support/meshes.js'
import { fileEnding, UNANALYSED } from '../support/packages.js'
import { admesh, openCascade, stlByLib3mf } from '../support/solid-readers.js'

test("a grooved lens's STL, 3MF and STEP have the volume of the closed form in other programs", async () => {
  const built = await build(grooved({}, UNANALYSED), { formats: ['stl', '3mf', 'step'] })
  const readings = [
    admesh(fileEnding(built, '.stl')),
    measureMesh(readStl(stlByLib3mf(fileEnding(built, '.3mf')))),
    openCascade(fileEnding(built, '.step')),
  ]
  for (const { volume } of readings) expect(Math.abs(volume / steppedVolume() - 1)).toBeLessThan(0.002)
})
