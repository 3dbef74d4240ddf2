import { html } from '../dom.ts'
import { state, update, watch } from '../state/store.ts'
import { budgetView } from './budget.ts'
import { focusView } from './focus.ts'
import { bandView, cutsView, mapView } from './patterns.ts'
import { planView } from './plan.ts'
import { stackView } from './stack.ts'
import { summaryView } from './summary.ts'
import { sweepView } from './sweep.ts'

const VIEWS: Readonly<Record<string, () => HTMLElement>> = {
  Part: planView,
  '3D': stackView,
  Budget: budgetView,
  Cuts: cutsView,
  Pattern: mapView,
  Frequency: bandView,
  'Focal field': focusView,
  Sweep: sweepView,
  Summary: summaryView,
}

/** Each view is made when it is first shown, and then kept. */
export function tabs(): HTMLElement[] {
  const names = Object.keys(VIEWS)
  const panels = names.map((_, n) => html('div', { role: 'tabpanel', id: `panel-${n}`, 'aria-labelledby': `tab-${n}` }))
  const buttons = names.map((tab, n) =>
    html('button', { role: 'tab', id: `tab-${n}`, 'aria-controls': `panel-${n}`, onclick: () => update({ tab }) }, tab),
  )
  const chosen = (): number => Math.max(0, names.indexOf(state.tab))
  const onkeydown = (event: KeyboardEvent): void => {
    const to = { ArrowLeft: chosen() - 1, ArrowRight: chosen() + 1, Home: 0, End: -1 }[event.key]
    if (to === undefined) return
    event.preventDefault()
    update({ tab: names.at(to % names.length) })
    buttons[chosen()].focus()
  }
  watch(['tab'], () => {
    for (const [n, panel] of panels.entries()) {
      panel.hidden = n !== chosen()
      buttons[n].ariaSelected = String(!panel.hidden)
      buttons[n].tabIndex = panel.hidden ? -1 : 0
      if (!panel.hidden && !panel.firstChild) panel.append(VIEWS[names[n]]())
    }
  })
  return [html('div', { role: 'tablist', 'aria-label': 'Views', onkeydown }, ...buttons), ...panels]
}
