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
