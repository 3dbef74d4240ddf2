import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, test, vi } from 'vitest'
import { writePackage } from '../../src/cli/write-package.ts'
import { build } from '../../src/index.ts'
import { COMMAND, plate, scratch, UNANALYSED } from '../support/packages.js'

/** The disk fails on the call numbered `at`; with `dead`, on every later one too, as if the process were killed. */
const fault = vi.hoisted(() => ({ calls: 0, at: 0, dead: false }))
vi.mock('node:fs', async (original) => {
  const fs = await original()
  const failing =
    (call) =>
    (...args) => {
      const isLock = String(args[0]).endsWith('-lock')
      if (fault.at && !isLock && (++fault.calls === fault.at || (fault.dead && fault.calls > fault.at)))
        throw Object.assign(new Error(), { code: 'ENOSPC' })
      return call(...args)
    }
  return {
    ...fs,
    writeFileSync: failing(fs.writeFileSync),
    renameSync: failing(fs.renameSync),
    rmSync: failing(fs.rmSync),
  }
})
beforeEach(() => void Object.assign(fault, { calls: 0, at: 0, dead: false }))

const filesOf = async (zones, ...formats) => (await build(plate({ zones }, UNANALYSED), { formats })).files
const [older, newer] = [await filesOf(4, 'dxf', 'svg'), await filesOf(6, 'dxf', 'gerber')]
const asMap = (files) =>
  Object.fromEntries(files.map(({ path, bytes }) => [path, Buffer.from(bytes).toString('latin1')]))
const contents = (folder) =>
  asMap(
    readdirSync(folder, { recursive: true }).flatMap((path) =>
      statSync(join(folder, path)).isFile() ? [{ path, bytes: readFileSync(join(folder, path)) }] : [],
    ),
  )

test("a rebuild removes its own stale files, and leaves the user's", async () => {
  const folder = scratch()
  await writePackage(folder, older)
  writeFileSync(join(folder, 'lens/mine.gtl'), 'mine')
  await writePackage(folder, newer)
  expect(contents(folder)).toEqual({ ...asMap(newer), 'lens/mine.gtl': 'mine' })
  writeFileSync(join(folder, 'lens/plate.gtl'), 'edited')
  await writePackage(folder, older)
  expect(contents(folder)).toEqual({ ...asMap(older), 'lens/mine.gtl': 'mine', 'lens/plate.gtl': 'edited' })
  await expect(writePackage(folder, newer)).rejects.toThrow('plate.gtl is in the way')
})

test('a changed report cannot have a file outside the folder removed', async () => {
  const [outside, folder] = [scratch(), scratch()]
  await writePackage(outside, older)
  const report = JSON.parse(readFileSync(join(outside, 'report.json'), 'utf8'))
  symlinkSync(outside, join(folder, 'link'))
  const files = ['link', outside, `../${outside.split('/').at(-1)}`].flatMap((way) =>
    report.files.map((file) => ({ ...file, path: `${way}/${file.path}` })),
  )
  writeFileSync(join(folder, 'report.json'), JSON.stringify({ ...report, files }))
  await writePackage(folder, newer)
  expect(contents(outside)).toEqual(asMap(older))
})

test.each([false, true])('a fault at any step leaves a whole package; killed: %s', async (dead) => {
  let failures = 0
  for (let at = 1, failed = true; failed; at++) {
    const folder = scratch()
    await writePackage(folder, older)
    Object.assign(fault, { calls: 0, at, dead })
    failed = await writePackage(folder, newer).then(
      () => false,
      ({ message }) => message.includes('the disk is full'),
    )
    fault.at = 0
    const visible = Object.fromEntries(Object.entries(contents(folder)).filter(([path]) => !path.startsWith('.')))
    if (!dead) expect([asMap(older), asMap(newer)]).toContainEqual(visible)
    await writePackage(folder, older)
    expect(contents(folder)).toEqual(asMap(older))
    failures += Number(failed)
  }
  expect(failures).toBeGreaterThan(25)
})

test('two builds into one folder leave one whole package, and a dead one leaves no lock', async () => {
  const folder = scratch()
  const out = join(folder, 'out')
  await writePackage(out, older)
  const { hostname } = await import('node:os')
  writeFileSync(join(out, '.fresnelfab-lock'), `${spawnSync(process.execPath, ['-e', '']).pid} ${hostname()}`)
  const runs = [
    [4, 'dxf,svg'],
    [6, 'dxf,gerber'],
  ].map(([zones, formats]) => {
    writeFileSync(join(folder, `${zones}.json`), JSON.stringify(plate({ zones }, UNANALYSED)))
    return once(
      spawn(process.execPath, [COMMAND, 'build', `${zones}.json`, '--out', out, '--formats', formats], {
        cwd: folder,
        stdio: 'ignore',
      }),
      'exit',
    )
  })
  expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0])
  expect([asMap(older), asMap(newer)]).toContainEqual(contents(out))
  expect(existsSync(join(out, '.fresnelfab-lock'))).toBe(false)
})
