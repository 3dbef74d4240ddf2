// The bar at the top, the keys that do the same, and the strip for notices and progress.
import { button, fill, html } from './dom.ts'
import { openFiles, saveSpec, shareLink } from './files.ts'
import { redo, steps, undo } from './state/history.ts'
import { downloadPackage } from './state/runs.ts'
import { keep, recall } from './state/storage.ts'
import { state, update, watch } from './state/store.ts'

function themeButton(): HTMLElement {
  const system = matchMedia('(prefers-color-scheme: dark)')
  const apply = (dark = Boolean(recall('dark') ?? system.matches)): void => {
    document.documentElement.dataset.theme = dark ? 'dark' : 'light'
    element.textContent = dark ? 'Light' : 'Dark'
    element.ariaLabel = `${element.textContent} theme`
    update({ dark })
  }
  const element = button('', () => {
    keep('dark', !state.dark)
    apply(!state.dark)
  })
  system.onchange = () => apply()
  apply()
  return element
}

export function toolbar(): HTMLElement {
  const picker = html('input', {
    type: 'file',
    multiple: true,
    hidden: true,
    async onchange() {
      await openFiles([...(picker.files ?? [])])
      picker.value = ''
    },
  })
  const open = (): void => picker.click()
  const templates = button('Templates', () => update({ gallery: !state.gallery }))
  const save = button('Save spec', saveSpec, { title: 'Ctrl+S' })
  const back = button('Undo', undo, { title: 'Ctrl+Z' })
  const forward = button('Redo', redo, { title: 'Ctrl+Shift+Z' })
  const share = button('Share link', shareLink)
  const build = button('Download package', downloadPackage, { class: 'primary' })

  addEventListener('keydown', (event) => {
    const key = event.key?.toLowerCase()
    const act = { z: event.shiftKey ? redo : undo, y: redo, s: saveSpec, o: open }[key]
    const ownUndo = 'zy'.includes(key) && (event.target as Element).matches('.stage input[type=text]')
    if (!act || ownUndo || event.altKey || !(event.ctrlKey || event.metaKey)) return
    event.preventDefault()
    act()
  })
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault())
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return
    event.preventDefault()
    openFiles([...event.dataTransfer.files])
  })

  watch(['draft', 'errors', 'job', 'gallery'], () => {
    const { draft, errors, job, gallery } = state
    for (const own of [templates, save, share]) own.disabled = !draft
    templates.textContent = gallery && draft ? 'Back to the design' : 'Templates'
    back.disabled = steps.past.length === 0
    forward.disabled = steps.future.length === 0
    build.disabled = !draft || gallery || errors.length > 0 || job !== undefined
    build.title = errors.length > 0 ? 'Mend the errors first' : 'Every file for the shop, and the report, as a zip'
    document.title = `${draft ? `${draft.file} – ` : ''}fresnelfab studio`
  })

  return html(
    'header',
    {},
    html('span', { class: 'brand' }, html('i'), html('b', {}, 'fresnelfab'), 'studio'),
    ...[templates, button('Open', open, { title: 'Ctrl+O: a spec, or a table that it names' }), picker, save],
    ...[html('span', { class: 'rule' }), back, forward, html('span', { class: 'gap' })],
    ...[themeButton(), share, build],
  )
}

export function notices(): HTMLElement {
  const words = html('span')
  const bar = html('progress', { 'aria-label': 'Progress' })
  const running = html(
    'div',
    { class: 'notice' },
    words,
    bar,
    button('Cancel', () => state.job?.cancel()),
  )
  const message = html('div', { class: 'notice' })
  watch(['job'], () => {
    const { job } = state
    running.hidden = !job
    if (!job) return
    if (words.textContent !== `${job.label}: ${job.stage}`) words.textContent = `${job.label}: ${job.stage}`
    if (job.fraction === undefined) bar.removeAttribute('value')
    else bar.value = job.fraction
  })
  const dismiss = (): void => update({ notice: undefined })
  watch(['notice'], () => {
    const { text, link } = state.notice ?? {}
    const box = link && html('input', { readonly: true, value: link, 'aria-label': 'Link' })
    message.hidden = !text
    fill(message, html('span', {}, text), box, button('Close', dismiss))
    if (box) box.select()
  })
  addEventListener('keydown', ({ key }) => key === 'Escape' && dismiss())
  return html('div', { class: 'notices', 'aria-live': 'polite' }, running, message)
}
