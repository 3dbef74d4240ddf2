// A disc less its holes, extruded by @jscad/modeling. The argument is the JSON file that bench/stl.js writes.
import { readFileSync } from 'node:fs'
import modeling from '@jscad/modeling'

const { booleans, extrusions, primitives } = modeling
const { thicknessMm, holes, ...disc } = JSON.parse(readFileSync(process.argv[2], 'utf8'))
const circleOf = ({ x = 0, y = 0, diameterMm, facets }) =>
  primitives.circle({ center: [x, y], radius: diameterMm / 2, segments: facets })

extrusions.extrudeLinear({ height: thicknessMm }, booleans.subtract(circleOf(disc), holes.map(circleOf)))
console.log('{}')
