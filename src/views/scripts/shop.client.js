// Pages are shared between visitors, so the number of items in the cart comes from a cookie.
function showCartCount() {
  const count = Number(/(?:^|; )cart_count=(\d+)/.exec(document.cookie)?.[1] ?? 0)
  for (const badge of document.querySelectorAll('.cart-count')) {
    badge.textContent = count > 99 ? '99+' : String(count)
    badge.hidden = count === 0
  }
}

showCartCount()
addEventListener('pageshow', showCartCount)
addEventListener('cartchange', showCartCount)

const searchBox = document.querySelector('[data-suggestions]')
const startSuggesting = async () => (await import(searchBox.dataset.script)).suggestIn(searchBox)
if (searchBox === document.activeElement) startSuggesting()
else searchBox?.addEventListener('focus', startSuggesting, { once: true })

// Set only now, or a wide screen, which always shows the field, would focus it on every page.
document.querySelector('#site-search')?.addEventListener('beforetoggle', () => {
  searchBox.autofocus = true
})
addEventListener('keyup', ({ key, target }) => {
  const drawer = document.querySelector('.site-header :popover-open')
  if (key === 'Tab' && !drawer?.contains(target)) drawer?.hidePopover()
})

const openSubmenu = () => document.querySelector('.site-nav:not(:popover-open) details[open]')
function closeSubmenuUnlessIn({ target }) {
  if (!openSubmenu()?.contains(target)) openSubmenu()?.removeAttribute('open')
}
addEventListener('click', closeSubmenuUnlessIn)
addEventListener('focusin', closeSubmenuUnlessIn)
addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape') return
  openSubmenu()?.querySelector('summary').focus()
  openSubmenu()?.removeAttribute('open')
})

let pending

const fieldKey = (field) => field.id || `${field.name}=${field.type === 'checkbox' ? field.value : ''}`

/** Replaces a region's content, keeping what the visitor has opened, scrolled to and focused. */
function replaceContent(region, fresh) {
  const focused = region.contains(document.activeElement) && fieldKey(document.activeElement)
  const groupsOf = () => [...region.querySelectorAll('details[data-name]')]
  const before = new Map(groupsOf().map((group) => [group.dataset.name, [group.open, group.lastChild.scrollTop]]))
  region.replaceChildren(...fresh.childNodes)
  for (const group of groupsOf()) {
    const state = before.get(group.dataset.name)
    if (state) [group.open, group.lastChild.scrollTop] = state
  }
  const controls = focused ? [...region.querySelectorAll('a[id], input')] : []
  controls.find((control) => fieldKey(control) === focused)?.focus({ preventScroll: true })
}

/** Shows another state of this page without leaving it. Anything unexpected falls back to a plain visit. */
async function refresh(address) {
  pending?.abort()
  pending = new AbortController()
  const { signal } = pending
  try {
    const response = await fetch(address, { signal, headers: { Accept: 'text/html' } })
    const page = new DOMParser().parseFromString(await response.text(), 'text/html')
    for (const region of document.querySelectorAll('[data-refresh]:not([data-refresh] *)')) {
      replaceContent(region, page.getElementById(region.id))
    }
    history.replaceState(null, '', response.url)
    for (const link of document.querySelectorAll('a[lang]')) {
      const target = new URL(response.url)
      target.searchParams.set('lang', link.lang)
      link.search = target.search
    }
    markThumbnail()
  } catch {
    if (!signal.aborted) location.assign(address)
  }
}

function markThumbnail() {
  const slides = document.querySelector('.slides')
  document.querySelectorAll('.thumbnails a').forEach((thumbnail, index, all) => {
    const shown = Math.round((Math.abs(slides.scrollLeft) / slides.scrollWidth) * all.length)
    thumbnail.ariaCurrent = index === shown ? 'true' : null
  })
}

markThumbnail()
addEventListener('scroll', ({ target }) => target.matches?.('.slides') && markThumbnail(), true)

addEventListener('click', (event) => {
  const { target } = event
  if (!target.closest('.sort')) document.querySelector('.sort')?.removeAttribute('open')
  const link = target.closest('.options a, .thumbnails a')
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return
  event.preventDefault()
  if (link.hash) document.querySelector(link.hash).scrollIntoView({ block: 'nearest', inline: 'center' })
  else {
    // Until the answer is here, the form still names the variant that was chosen before.
    document.querySelector('.buy button')?.setAttribute('disabled', '')
    refresh(link.href)
  }
})

addEventListener('change', ({ target }) => {
  if (!target.matches('.filters [type=checkbox]')) return
  refresh(`${target.form.action}?${new URLSearchParams(new FormData(target.form))}`)
})
