// The copper of overlapping arrays, against clipper-lib and @jscad/modeling on the same rings.
import { job, table, timed, timedPeer } from './support/commands.js'

for (const overlap of ['priority', 'union']) {
  const ours = (side) => timed(job('overlap', 'ours', side, overlap), 1)
  const own = ours(16)
  const rows = {
    '16 × 16': own,
    '16 × 16 by clipper-lib': timedPeer(job('overlap', 'clipper-lib', 16, overlap), 60),
    '16 × 16 by @jscad/modeling': timedPeer(job('overlap', 'jscad', 16, overlap), 60),
    '32 × 32': ours(32),
    '51 × 51, ten times the lenses': ours(51),
    '64 × 64': ours(64),
  }
  const apart = Math.abs(own['copper, mm²'] / rows['16 × 16 by clipper-lib']['copper, mm²'] - 1)
  if (apart > 0.005) throw new Error(`The copper differs from clipper-lib's by ${(100 * apart).toFixed(2)}% in area`)
  console.log(`Overlap: ${overlap}`)
  table(rows, 'times ours', own, 'booleans, s')
}
