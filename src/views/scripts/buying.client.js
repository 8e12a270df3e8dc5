const PRICED_FIELDS = /^(?:shippingAddress.(?:country|region|city|postalCode)|shippingMethodId|vatId)$/
let latestRefresh

// A calculated rate may depend on any part of the address.
function isPriced({ name, form }) {
  return PRICED_FIELDS.test(name) || (name.startsWith('shippingAddress.') && form.querySelector('[data-by-address]'))
}

// The server works out every price. This only spares the buyer the button that asks for it.
async function refreshCheckout(form) {
  latestRefresh?.abort()
  latestRefresh = new AbortController()
  const body = new URLSearchParams(new FormData(form))
  body.set('intent', 'update')
  body.delete('discountCode')
  const response = await fetch(form.action, { method: 'POST', body, signal: latestRefresh.signal })
  const page = new DOMParser().parseFromString(await response.text(), 'text/html')
  const focused = document.activeElement.id
  for (const part of form.querySelectorAll('[data-refresh]')) {
    const fresh = page.getElementById(part.id)
    if (fresh && fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes)
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true })
}

// Keeps what was typed for a buyer who leaves by any way, even by closing the tab.
function keepDetails(form) {
  navigator.sendBeacon(`${form.action}/details?stay=true`, new URLSearchParams(new FormData(form)))
}

const DOUBLE_CLICK_MS = 500

/** The page may come from a cache, so the one-time token is made here. A failure falls back to sending the form. */
async function addToCart(form) {
  form.ariaBusy = 'true'
  const token = form.elements._once ?? form.appendChild(document.createElement('input'))
  Object.assign(token, { type: 'hidden', name: '_once', value: crypto.getRandomValues(new Uint32Array(4)).join('') })
  const pause = new Promise((resume) => setTimeout(resume, DOUBLE_CLICK_MS))
  try {
    const body = new URLSearchParams(new FormData(form))
    const response = await fetch(form.action, { method: 'POST', body, headers: { Accept: 'application/json' } })
    const { message, detail } = await response.json()
    const status = form.querySelector('[role=status]')
    status.className = response.ok ? 'notice success' : 'notice error'
    status.textContent = message ?? detail
    form.querySelector('.actions').hidden = false
    dispatchEvent(new Event('cartchange'))
  } catch {
    form.submit()
  }
  await pause
  form.ariaBusy = null
}

addEventListener('submit', (event) => {
  if (!event.target.matches('.buy')) return
  event.preventDefault()
  if (!event.target.ariaBusy) addToCart(event.target)
})

addEventListener('pagehide', () => {
  const form = document.activeElement?.closest('.checkout')
  if (form && document.activeElement.matches('input, textarea')) keepDetails(form)
})

addEventListener('change', ({ target }) => {
  if (target.matches('.stepper input')) target.form.requestSubmit()
  if (!target.closest('.checkout')) return
  // After a failure the old total stays on the page, and the server refuses it if it is wrong.
  if (isPriced(target)) refreshCheckout(target.form).catch(() => {})
  else keepDetails(target.form)
})
// A total must not change under a buyer who has just confirmed it.
addEventListener('submit', () => latestRefresh?.abort())
document.querySelector('[data-print]')?.addEventListener('click', () => print())
