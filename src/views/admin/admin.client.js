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

// A form is sent in the order of its rows, so a row that is ticked moves up behind those ticked before it.
document.querySelector('[data-ticked-first]')?.addEventListener('change', ({ target, currentTarget: list }) => {
  if (!target.checked) return
  const row = target.closest('li')
  const last = [...list.children].findLast((other) => other !== row && other.querySelector(':checked'))
  if (last) last.after(row)
  else list.prepend(row)
  target.focus({ preventScroll: true })
})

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

// Pointer events serve a finger as well as a mouse. A drop posts the same form as the buttons do.
function enhanceMover(form, items) {
  const handle = Object.assign(document.createElement('span'), { className: 'drag-handle', title: 'Drag to move' })
  const item = form.closest('tr, .panel')
  let target
  const aimAt = (next) => {
    target?.removeAttribute('data-drop')
    target = next === item ? undefined : next
    target?.setAttribute('data-drop', items.indexOf(target) < items.indexOf(item) ? 'before' : 'after')
  }
  handle.addEventListener('pointerdown', (event) => {
    event.preventDefault()
    handle.setPointerCapture(event.pointerId)
    item.toggleAttribute('data-dragged', true)
  })
  handle.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!handle.hasPointerCapture(pointerId)) return
    if (clientY < 80 || clientY > innerHeight - 40) scrollBy(0, clientY < 80 ? -20 : 20)
    const under = document.elementFromPoint(clientX, clientY)
    aimAt(items.find((other) => other.contains(under)))
  })
  handle.addEventListener('pointerup', () => {
    if (!target) return
    const position = { type: 'hidden', name: 'position', value: items.indexOf(target) }
    form.append(Object.assign(document.createElement('input'), position))
    form.submit()
  })
  handle.addEventListener('lostpointercapture', () => {
    item.removeAttribute('data-dragged')
    aimAt(undefined)
  })
  form.prepend(handle)
}

const movers = [...document.querySelectorAll('form.mover')]
const movable = movers.map((form) => form.closest('tr, .panel'))
for (const form of movers) enhanceMover(form, movable)

// A backup may be larger than one request can carry, so it goes up in parts and the form names the upload.
document
  .querySelector('[data-upload-in-parts]')
  ?.closest('form')
  .addEventListener('submit', async (event) => {
    const form = event.currentTarget
    const status = form.querySelector('[data-upload-in-parts]')
    const { uploadInParts: address, partBytes } = status.dataset
    const [file] = form.elements.file.files
    const size = Number(partBytes)
    if (!file || file.size <= size) return
    event.preventDefault()
    if (status.dataset.busy) return
    status.dataset.busy = 'true'
    const post = async (url, body, retries = 3) => {
      const answer = await fetch(url, { method: 'POST', body }).catch(() => undefined)
      if (answer?.ok && !answer.redirected) return answer.text()
      if (retries === 0 || answer?.status < 500) throw new Error('The upload failed. Reload this page and try again.')
      await new Promise((resume) => setTimeout(resume, 5000))
      return post(url, body, retries - 1)
    }
    try {
      const id = await post(address)
      for (let start = 0; start < file.size; start += size) {
        status.textContent = `Sent ${Math.floor((100 * start) / file.size)}%. Keep this page open.`
        await post(`${address}/${id}/${start / size + 1}`, file.slice(start, start + size))
      }
      form.elements.uploadId.value = id
      form.elements.file.disabled = true
      form.submit()
    } catch (error) {
      status.textContent = error.message
      delete status.dataset.busy
    }
  })
