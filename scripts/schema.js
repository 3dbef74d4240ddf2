// Writes the JSON Schema that editors use.
import { writeFileSync } from 'node:fs'
import { specJsonSchema } from '../dist/index.js'

writeFileSync(new URL('../dist/spec.schema.json', import.meta.url), `${JSON.stringify(specJsonSchema(), null, 2)}\n`)
