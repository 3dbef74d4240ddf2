import { type Contour, segmentsOf } from '../geometry/contour.ts'
import { decimal } from '../spec/text.ts'

/** SVG path data, with y turned downward. An arc over a quarter turn is halved, since ends alone fix a half circle badly. */
export function svgPath(contours: readonly Contour[], decimals = 5): string {
  const at = (x: number, y: number): string => `${decimal(x, decimals)} ${decimal(-y, decimals)}`
  const loop = (contour: Contour): string => {
    const steps = segmentsOf(contour).map((segment) => {
      if (segment.kind === 'line') return `L${at(segment.to.x, segment.to.y)}`
      const { centre, radius, start, sweep } = segment
      const pieces = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9)
      const size = decimal(radius, decimals)
      return Array.from({ length: pieces }, (_, n) => {
        const angle = start + (sweep * (n + 1)) / pieces
        return `A${size} ${size} 0 0 ${sweep > 0 ? 0 : 1} ${at(centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle))}`
      }).join('')
    })
    return `M${at(contour[0].x, contour[0].y)}${steps.join('')}Z`
  }
  return contours.map(loop).join('')
}
