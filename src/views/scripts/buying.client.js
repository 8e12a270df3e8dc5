const PRICED_FIELDS = ['shippingAddress.country', 'shippingAddress.region', 'shippingMethodId']
let latestRefresh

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

addEventListener('change', ({ target }) => {
  if (target.matches('.stepper input')) target.form.requestSubmit()
  // After a failure the old total stays on the page, and the server refuses it if it is wrong.
  if (target.closest('.checkout') && PRICED_FIELDS.includes(target.name)) refreshCheckout(target.form).catch(() => {})
})
// A total must not change under a buyer who has just confirmed it.
addEventListener('submit', () => latestRefresh?.abort())
document.querySelector('[data-print]')?.addEventListener('click', () => print())
