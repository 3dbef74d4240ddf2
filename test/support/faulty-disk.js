// Loaded into a command with --import. Sends it the signal KILL_BY just before its KILL_AT-th call of KILL_IN.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'

const { KILL_BY, KILL_AT, KILL_IN } = process.env
const call = fs[KILL_IN]
let calls = 0
fs[KILL_IN] = (...args) => {
  if (++calls === Number(KILL_AT)) process.kill(process.pid, KILL_BY)
  return call(...args)
}
syncBuiltinESMExports()
