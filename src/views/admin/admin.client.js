// Conveniences only: every page works without this file.

function enhanceSelection(form) {
  const boxes = [...form.querySelectorAll('input[name=ids]')]
  const all = Object.assign(document.createElement('input'), { type: 'checkbox', ariaLabel: 'Select all on this page' })
  const count = form.querySelector('[data-selected]')
  const update = () => {
    const selected = boxes.filter((box) => box.checked).length
    all.checked = selected === boxes.length
    all.indeterminate = selected > 0 && !all.checked
    if (count) count.textContent = `${selected} selected`
  }
  all.addEventListener('input', () => {
    for (const box of boxes) box.checked = all.checked
  })
  form.querySelector('th.pick').append(all)
  form.addEventListener('change', update)
  update()
}

for (const form of document.querySelectorAll('form:has(th.pick)')) enhanceSelection(form)

for (const button of document.querySelectorAll('[data-copy]')) {
  button.hidden = !navigator.clipboard
  button.addEventListener('click', async () => {
    await navigator.clipboard.writeText(button.dataset.copy)
    button.textContent = 'Copied'
  })
}

// A page that is one long form keeps its button in view once edited, and asks before its changes are lost.
for (const form of document.querySelectorAll('form.stack:not(.panel form)')) {
  form.addEventListener('input', () => form.toggleAttribute('data-unsaved', true))
  form.addEventListener('submit', () => form.removeAttribute('data-unsaved'))
}

addEventListener('beforeunload', (event) => {
  const isAnswering = document.querySelector('.question:popover-open')
  if (document.querySelector('[data-unsaved]') && !isAnswering) event.preventDefault()
})

// A one-time code is spent by the first of two clicks, but the browser would show the answer to the second.
const DOUBLE_CLICK_MS = 3000
for (const form of document.querySelectorAll('form:has([autocomplete=one-time-code])')) {
  let sentAt = -DOUBLE_CLICK_MS
  form.addEventListener('submit', (event) => {
    if (event.timeStamp - sentAt < DOUBLE_CLICK_MS) event.preventDefault()
    else sentAt = event.timeStamp
  })
}
