import './styles/base.css'
import './styles/spec-pane.css'
import './styles/tables.css'
import './styles/views.css'
import { html } from './dom.ts'
import { gallery } from './gallery.ts'
import { editor } from './spec-pane/editor.ts'
import { form } from './spec-pane/form.ts'
import { fetchSchema, follow, inWords } from './state/runs.ts'
import { resume } from './state/session.ts'
import { isBuilding, isCurrent, state, tell, watch } from './state/store.ts'
import { notices, toolbar } from './toolbar.ts'
import { headline } from './views/headline.ts'
import { tabs } from './views/tabs.ts'

async function start(): Promise<void> {
  document.body.append(toolbar(), notices())
  const [schema = {}, lastGood] = await Promise.all([fetchSchema(), resume()])
  follow(lastGood)
  const stage = html('section', { class: 'stage', 'aria-label': 'Results' }, headline(), ...tabs())
  const bench = html('main', { class: 'bench', tabindex: -1 }, form(schema), editor(), stage)
  document.body.append(gallery(), bench)
  watch(['draft', 'good', 'errors', 'quick'], () => {
    stage.classList.toggle('building', isBuilding())
    stage.ariaBusy = String(isBuilding() || (state.errors.length === 0 && !isCurrent(state.quick)))
  })
  watch(['gallery'], () => {
    const arriving = bench.hidden && !state.gallery
    bench.hidden = state.gallery
    if (arriving) bench.focus()
  })
}

start().catch((thrown) => tell(`The studio could not start. ${inWords(thrown)}`))
