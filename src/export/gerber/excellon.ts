import type { Drill } from '../../parts/extent.ts'
import { fixed } from '../../spec/text.ts'

/**
 * Every number has a decimal point, so that no reader has to guess the scale. There is no title, since readers take hints
 * from comments: gerbv cannot open a file that has "2X2" in one.
 */
export function excellonOf(drills: readonly Drill[], fileFunction?: string): string {
  const tool = (index: number): string => `T${String(index + 1).padStart(2, '0')}`
  return [
    'M48',
    ...(fileFunction ? [`; #@! TF.FileFunction,${fileFunction}`] : []),
    'METRIC',
    ...drills.map(({ diameterMm }, index) => `${tool(index)}C${fixed(diameterMm, 4).replace(/0$/, '')}`),
    '%',
    'G05',
    ...drills.flatMap(({ holes }, index) => [
      tool(index),
      holes.map(({ x, y }) => `X${fixed(x, 4)}Y${fixed(y, 4)}`).join('\n'),
    ]),
    'M30',
    '',
  ].join('\n')
}
