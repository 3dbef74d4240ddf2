import type { Draft } from './draft.ts'
import { state, update } from './store.ts'

const MOST_STEPS = 200
const PAUSE_MS = 1000

export const steps: { past: Draft[]; future: Draft[] } = { past: [], future: [] }
let last = { source: '', atMs: 0 }

/** Edits from one `source` with no pause between them are undone together. */
export function commit(draft: Draft, source = ''): void {
  const atMs = performance.now()
  const runsOn = source !== '' && source === last.source && atMs - last.atMs < PAUSE_MS
  if (state.draft && !runsOn) steps.past = [...steps.past, state.draft].slice(-MOST_STEPS)
  steps.future = []
  last = { source, atMs }
  update({ draft, gallery: false })
}

export function editText(text: string, source?: string): void {
  if (state.draft && text !== state.draft.text) commit({ ...state.draft, text }, source)
}

function travel(from: Draft[], to: Draft[]): void {
  const draft = from.pop()
  if (!draft || !state.draft) return
  to.push(state.draft)
  last = { source: '', atMs: 0 }
  update({ draft })
}

export const undo = (): void => travel(steps.past, steps.future)
export const redo = (): void => travel(steps.future, steps.past)
