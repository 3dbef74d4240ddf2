// 3MF Core Specification 1.3: a zip of XML, in which triangles share their vertices by index.
import { type PatchedMesh, together } from '../geometry/mesh/patched.ts'
import { chordErrorOf, patchedMeshesOf } from '../parts/mesh.ts'
import type { Solid } from '../parts/solid.ts'
import { meshXml, mostXmlBytesOf } from './mesh-xml.ts'
import { MOST_PLAIN_ZIP_BYTES, streamedZipOf } from './zip-stream.ts'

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
/** The rows are where x, y and z go. Upright, (x, y, z) becomes (x, −z, y). */
const [LIE_FLAT, STAND_UPRIGHT] = ['1 0 0 0 1 0 0 0 1', '1 0 0 0 0 1 0 -1 0']
/** Above all the markup but the meshes. */
const FRAME_BYTES = 1e8

/** By name, since lib3mf 1.8 refuses a file with a numbered one. */
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"]/g, (mark) => ENTITIES[mark])

/** One attribute for each place where the solid stands in the antenna. */
function transformsOf(solid: Solid): string[] {
  const turn = solid.kind === 'plate' && solid.upright ? STAND_UPRIGHT : LIE_FLAT
  const places = solid.copiesAt?.map(({ x, y }) => ` transform="${turn} ${x.toFixed(6)} ${y.toFixed(6)} 0"`)
  return places ?? [turn === LIE_FLAT ? '' : ` transform="${turn} 0 0 0"`]
}

function* modelXml(
  solids: readonly Solid[],
  meshes: readonly PatchedMesh[],
  title: string,
  assembled: boolean,
): Generator<string | Uint8Array> {
  const materials = [...new Set(solids.map(({ material }) => material.name))]
  const bases = materials.map(
    (name, n) => `<base name="${escaped(name)}" displaycolor="${COLOURS[n % COLOURS.length]}"/>`,
  )
  // The title is the user's, and 2.3.5 asks for "und" where the language is not known.
  yield `${XML}<model unit="millimeter" xml:lang="und" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Title">${escaped(title)}</metadata>
<metadata name="Description">Chord error ${Number(Math.max(...solids.map(chordErrorOf)).toPrecision(2))} mm</metadata>
<metadata name="Application">fresnelfab</metadata>
<resources>\n<basematerials id="1">${bases.join('')}</basematerials>\n`
  const components: string[] = []
  for (const [n, solid] of solids.entries()) {
    const [id, material] = [n + 2, materials.indexOf(solid.material.name)]
    yield `<object id="${id}" type="model" name="${escaped(solid.name)}" pid="1" pindex="${material}">`
    yield* meshXml(meshes[n])
    yield '</object>\n'
    for (const transform of assembled ? transformsOf(solid) : [''])
      components.push(`<component objectid="${id}"${transform}/>`)
  }
  // A printer may not move the components of one object apart (3.4.3.1).
  const whole = solids.length + 2
  yield `<object id="${whole}" type="model" name="${escaped(title)}"><components>${components.join('')}</components></object>
</resources>\n<build><item objectid="${whole}"/></build>\n</model>\n`
}

/** Each part is a named component. Assembled, they stand in the antenna's frame; otherwise they lie as they are made. */
export function* threeMfOf(solids: readonly Solid[], title: string, { assembled = false } = {}): Generator<Uint8Array> {
  // A part is one mesh, however many bodies it has: PrusaSlicer takes each component for an object that it may move.
  const meshes = solids.map((solid) => together(patchedMeshesOf(solid)))
  const mostBytes = meshes.reduce((sum, mesh) => sum + mostXmlBytesOf(mesh), FRAME_BYTES)
  yield* streamedZipOf([
    { name: '[Content_Types].xml', content: CONTENT_TYPES },
    { name: '_rels/.rels', content: RELATIONSHIPS },
    { name: MODEL_PATH, content: modelXml(solids, meshes, title, assembled), isHuge: mostBytes > MOST_PLAIN_ZIP_BYTES },
  ])
}
