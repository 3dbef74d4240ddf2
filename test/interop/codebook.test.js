import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build } from '../../src/index.ts'
import { switched } from '../reconfigurable/designs.js'
import { scratch, textEnding, UNANALYSED } from '../support/packages.js'

const PROGRAM = `#include <stdio.h>
#include "book.h"
#include "book.h"
int main(void) {
  for (int beam = 0; beam < LENS_2_LENTILLE_X_BEAMS; beam++) {
    printf("%.2f %.2f", lens_2_lentille_x_beams[beam][0], lens_2_lentille_x_feeds[beam][0][0]);
    for (int cell = 0; cell < LENS_2_LENTILLE_X_CELLS; cell++)
      printf(" %d %.2f", lens_2_lentille_x_states[beam][cell], lens_2_lentille_x_gains[cell]);
    printf("\\n");
  }
  return 0;
}
`

test.each([
  ['gcc', '-std=c99', 'main.c'],
  ['g++', '-std=c++11', 'main.cpp'],
])('%s compiles the header, and reads from it what the JSON holds', async (compiler, standard, source) => {
  // Over 256 delays need wider entries, and the name must stay inside its comment.
  const cells = { preset: 'active', rings: 2, delayStep: '0.01 mm' }
  const rest = { ...UNANALYSED, name: '2 lentillé */ x ??/' }
  const built = await build(switched(cells, { focalLength: '300 mm', beams: ['0 deg', '5 deg'] }, rest), {
    formats: ['dxf'],
  })
  const folder = scratch()
  writeFileSync(join(folder, 'book.h'), textEnding(built, '-codebook.h'))
  writeFileSync(join(folder, source), PROGRAM)
  execFileSync(compiler, [standard, '-Wall', '-Wextra', '-pedantic', '-Werror', source, '-o', 'main'], { cwd: folder })
  const read = execFileSync(join(folder, 'main'), { encoding: 'utf8' }).trim().split('\n')
  const json = JSON.parse(textEnding(built, '-codebook.json'))
  expect(json.states.length).toBeGreaterThan(256)
  expect(read.map((line) => line.split(' ').map((word) => Number(word) + 0))).toEqual(
    json.beams.map(({ theta, feeds, states }) => [
      theta,
      Number(feeds[0][0].toFixed(2)),
      ...states.flatMap((state, n) => [state, json.cells[n].gainDb]),
    ]),
  )
})
