const pending = new Map()

// The server knows each country's fields. This only spares the button that asks for them.
async function showFieldsFor(country) {
  const { form, dataset } = country
  const shown = document.getElementById(dataset.fields)
  for (const regions of shown.querySelectorAll('select')) regions.value = ''
  pending.get(shown)?.abort()
  pending.set(shown, new AbortController())
  const body = new URLSearchParams(new FormData(form))
  body.set('changeCountry', 'true')
  const response = await fetch(form.action, { method: 'POST', body, signal: pending.get(shown).signal })
  const fresh = new DOMParser().parseFromString(await response.text(), 'text/html').getElementById(shown.id)
  // The buyer, or the browser's autofill, may have gone on typing meanwhile.
  for (const field of fresh.querySelectorAll('input:not([type=hidden])')) {
    field.value = form.elements[field.name]?.value || field.value
  }
  // What was wrong for the old country says nothing about the new one.
  for (const { id } of shown.querySelectorAll('[aria-invalid]')) form.querySelector(`li:has([href="#${id}"])`)?.remove()
  form.querySelector('.notice.error:has(ul:empty)')?.remove()
  const focused = document.activeElement.id
  shown.replaceChildren(...fresh.childNodes)
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true })
}

// After a failure the old fields stay, and the form comes back with the right ones when it is sent.
addEventListener('change', ({ target }) => target.dataset.fields && showFieldsFor(target).catch(() => {}), true)
