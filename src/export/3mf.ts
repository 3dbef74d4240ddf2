// 3MF Core Specification 1.3: a zip of XML, in which triangles share their vertices by index.
import { strToU8, Zip, ZipDeflate } from 'fflate'
import { chordErrorOf, type Mesh, meshesOf } from '../parts/mesh.ts'
import type { Solid } from '../parts/solid.ts'

const XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
const MODEL_PATH = '3D/3dmodel.model'
const CONTENT_TYPES = `${XML}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>\n`
const RELATIONSHIPS = `${XML}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="rel0" Target="/${MODEL_PATH}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>\n`
/** Only to tell materials apart on a screen. */
const COLOURS = ['#E8E2D0', '#7FA8C9', '#D9A066', '#8FBF8F', '#C98F9F', '#A99BD1']
/** The rows are where x, y and z go: (x, y, z) becomes (x, −z, y). */
const STAND_UPRIGHT = '1 0 0 0 0 1 0 -1 0 0 0 0'
const LINES_PER_CHUNK = 8192

/** By name, since lib3mf 1.8 refuses a file with a numbered one. */
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"]/g, (mark) => ENTITIES[mark])

/** Decimals enough to give the same float32 again. */
function decimal(value: number): number {
  const short = Math.round(value * 1e6) / 1e6
  return Math.fround(short) === value ? short : Math.round(value * 1e9) / 1e9
}

function* inChunks(count: number, lineAt: (index: number) => string): Generator<string> {
  for (let first = 0; first < count; first += 3 * LINES_PER_CHUNK) {
    let text = ''
    for (let n = first; n < Math.min(count, first + 3 * LINES_PER_CHUNK); n += 3) text += lineAt(n)
    yield text
  }
}

function* meshXml({ positions: p, triangles: t }: Mesh): Generator<string> {
  yield '<mesh><vertices>\n'
  yield* inChunks(p.length, (n) => `<vertex x="${decimal(p[n])}" y="${decimal(p[n + 1])}" z="${decimal(p[n + 2])}"/>\n`)
  yield '</vertices><triangles>\n'
  yield* inChunks(t.length, (n) => `<triangle v1="${t[n]}" v2="${t[n + 1]}" v3="${t[n + 2]}"/>\n`)
  yield '</triangles></mesh>'
}

/** One attribute for each place where the solid stands in the antenna. */
function transformsOf(solid: Solid): string[] {
  if (solid.kind === 'plate' && solid.upright) return [` transform="${STAND_UPRIGHT}"`]
  return solid.copiesAt?.map(({ x, y }) => ` transform="1 0 0 0 1 0 0 0 1 ${x.toFixed(6)} ${y.toFixed(6)} 0"`) ?? ['']
}

function* modelXml(solids: readonly Solid[], title: string, assembled: boolean): Generator<string> {
  const materials = [...new Set(solids.map(({ material }) => material.name))]
  const bases = materials.map(
    (name, n) => `<base name="${escaped(name)}" displaycolor="${COLOURS[n % COLOURS.length]}"/>`,
  )
  yield `${XML}<model unit="millimeter" xml:lang="en" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Title">${escaped(title)}</metadata>
<metadata name="Description">Chord error ${Number(Math.max(...solids.map(chordErrorOf)).toPrecision(2))} mm</metadata>
<metadata name="Application">fresnelfab</metadata>
<resources>\n<basematerials id="1">${bases.join('')}</basematerials>\n`
  const components: string[] = []
  let id = 1
  for (const solid of solids) {
    const meshes = meshesOf(solid)
    const transforms = assembled ? transformsOf(solid) : ['']
    for (const [index, mesh] of meshes.entries()) {
      id++
      const name = escaped(meshes.length > 1 ? `${solid.name} ${index + 1}` : solid.name)
      yield `<object id="${id}" type="model" name="${name}" pid="1" pindex="${materials.indexOf(solid.material.name)}">`
      yield* meshXml(mesh)
      yield '</object>\n'
      for (const transform of transforms) components.push(`<component objectid="${id}"${transform}/>`)
    }
  }
  // As components of one object, bodies keep their places when a slicer arranges its bed.
  const whole = id + 1
  yield `<object id="${whole}" type="model" name="${escaped(title)}"><components>${components.join('')}</components></object>
</resources>\n<build><item objectid="${whole}"/></build>\n</model>\n`
}

/** Each body is a named component. Assembled, they stand in the antenna's frame; otherwise they lie as they are made. */
export function threeMfOf(solids: readonly Solid[], title: string, { assembled = false } = {}): Uint8Array {
  const chunks: Uint8Array[] = []
  const zip = new Zip((failure, chunk) => {
    if (failure) throw failure
    chunks.push(chunk)
  })
  const add = (path: string, texts: Iterable<string>): void => {
    const file = new ZipDeflate(path, { level: 1 })
    // A zip holds local time, so a local date gives the same bytes everywhere.
    file.mtime = new Date(2000, 0, 1)
    zip.add(file)
    for (const text of texts) file.push(strToU8(text))
    file.push(new Uint8Array(0), true)
  }
  add('[Content_Types].xml', [CONTENT_TYPES])
  add('_rels/.rels', [RELATIONSHIPS])
  add(MODEL_PATH, modelXml(solids, title, assembled))
  zip.end()
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0))
  let at = 0
  for (const chunk of chunks) {
    bytes.set(chunk, at)
    at += chunk.length
  }
  return bytes
}
