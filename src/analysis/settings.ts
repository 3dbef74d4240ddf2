import type { z } from 'zod'
import { section, wordOr } from '../spec/groups.ts'
import type { Resolved } from '../spec/quantity.ts'
import { choice, count, flag } from '../spec/values.ts'

export const analysisField = () =>
  section({
    method: choice(['auto', 'physical-optics', 'full-wave', 'none'], {
      noun: 'method',
      aliases: { PO: 'physical-optics' },
    })
      .prefault('auto')
      .describe('auto takes full-wave where physical optics is out of its range and the problem is small enough.'),
    frequencyPoints: wordOr(choice(['auto']), count({ min: 0, max: 401 }))
      .prefault('auto')
      .describe('Points in the plot of gain against frequency. auto gives it only where it is quick.'),
    receiving: flag()
      .prefault(false)
      .describe('Also map where the lens brings a plane wave: along the axis, and in the focal plane.'),
  })

export type AnalysisSettings = Resolved<z.output<ReturnType<typeof analysisField>>>
