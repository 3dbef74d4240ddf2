// One Gerber file, in dark polarity only, since some viewers and CAM programs mishandle clear polarity.
import {
  type Arc,
  type Contour,
  circle,
  distance,
  fractionAt,
  lengthOf,
  type Point,
  pointAlong,
  type Segment,
  segmentsOf,
} from '../../geometry/contour.ts'
import { withCutIns } from '../../geometry/cut-ins.ts'
import { flattenSegment } from '../../geometry/flatten.ts'
import { asAnnulus, type Region } from '../../geometry/region.ts'
import { fixed } from '../../spec/text.ts'

/** The ends of a shorter arc could round to one point, which reads as a whole circle. */
const SHORTEST_ARC_MM = 0.002
/** Readers that hold nanometres in 32 bits end at 2147 mm, and that holds for an arc's centre too. */
const LARGEST_RADIUS_MM = 1000

const nanometres = (mm: number): number => Math.round(mm * 1e6) + 0
const xy = ({ x, y }: Point): string => `X${nanometres(x)}Y${nanometres(y)}`

/** gerbv takes an image's extent from the ends of its arcs, so an arc ends wherever it reaches farthest along an axis. */
function byQuadrant(segment: Segment): Segment[] {
  if (segment.kind === 'line') return [segment]
  const { start, sweep } = segment
  const margin = (5 * SHORTEST_ARC_MM) / lengthOf(segment)
  const inner = [0, 1, 2, 3]
    .map((n) => fractionAt(segment, (n * Math.PI) / 2))
    .filter((t) => t > margin && t < 1 - margin)
  const stops = [0, ...inner.sort((a, b) => a - b), 1]
  const points = [segment.from, ...inner.map((t) => pointAlong(segment, t)), segment.to]
  return stops.slice(1).map(
    (t, n): Arc => ({
      ...segment,
      from: points[n],
      to: points[n + 1],
      start: start + stops[n] * sweep,
      sweep: (t - stops[n]) * sweep,
    }),
  )
}

export class GerberImage {
  private readonly apertures = new Map<string, string[]>()
  private readonly body: string[] = []
  private readonly x2: boolean
  private mode = ''
  private at = ''

  constructor(x2: boolean) {
    this.x2 = x2
  }

  /** Copper. A disc is a flash and a ring a stroked circle; anything else is a region. */
  fill(region: Region, purpose: string): void {
    const ring = asAnnulus(region)
    if (ring?.innerRadius === 0) {
      this.select(2 * ring.outerRadius, purpose)
      this.body.push(`${xy(ring.centre)}D03*`)
    } else if (ring && ring.outerRadius < LARGEST_RADIUS_MM) {
      this.stroke(
        circle((ring.innerRadius + ring.outerRadius) / 2, ring.centre),
        ring.outerRadius - ring.innerRadius,
        purpose,
      )
    } else {
      // Some readers refuse a region before any aperture has been chosen.
      if (this.apertures.size === 0) this.select(0.1, purpose)
      this.body.push(...this.attributed(purpose, () => ['G36*', ...this.trace(withCutIns(region)), 'G37*']))
    }
  }

  stroke(contour: Contour, widthMm: number, purpose: string): void {
    this.select(widthMm, purpose)
    for (const line of this.trace(contour)) this.body.push(line)
  }

  text(head: readonly string[]): string {
    const apertures = [...this.apertures.values()].flatMap((lines) => lines.slice(1))
    return [...head, '%FSLAX46Y46*%', '%MOMM*%', '%LPD*%', ...apertures, 'G75*', ...this.body, 'M02*', ''].join('\n')
  }

  private attributed(purpose: string, lines: () => string[]): string[] {
    return [(this.x2 ? [`%TA.AperFunction,${purpose}*%`, ...lines(), '%TD*%'] : lines()).join('\n')]
  }

  private select(diameterMm: number, purpose: string): void {
    const key = `${fixed(diameterMm, 6)} ${purpose}`
    const code = `D${10 + this.apertures.size}`
    const aperture = this.apertures.get(key) ?? [
      `${code}*`,
      ...this.attributed(purpose, () => [`%AD${code}C,${fixed(diameterMm, 6)}*%`]),
    ]
    this.apertures.set(key, aperture)
    this.body.push(aperture[0])
  }

  private trace(contour: Contour): string[] {
    this.at = xy(contour[0])
    // gerbv forgets the mode at the end of a region, and would draw the next one's arcs as lines.
    this.mode = ''
    return [
      `${this.at}D02*`,
      ...segmentsOf(contour)
        .flatMap(byQuadrant)
        .flatMap((segment) => this.draw(segment)),
    ]
  }

  private draw(segment: Segment): string[] {
    if (segment.kind === 'line') return this.move('G01*', segment.to)
    const { from, to, radius, sweep, centre } = segment
    if (distance(from, to) < SHORTEST_ARC_MM) return this.move('G01*', to)
    if (radius > LARGEST_RADIUS_MM)
      return [...flattenSegment(segment, 0.0005).slice(1), to].flatMap((point) => this.move('G01*', point))
    const offset = `I${nanometres(centre.x) - nanometres(from.x)}J${nanometres(centre.y) - nanometres(from.y)}`
    return this.move(sweep > 0 ? 'G03*' : 'G02*', to, offset)
  }

  private move(mode: string, to: Point, offset = ''): string[] {
    if (xy(to) === this.at) return []
    const lines = [...(mode === this.mode ? [] : [mode]), `${xy(to)}${offset}D01*`]
    this.mode = mode
    this.at = xy(to)
    return lines
  }
}
