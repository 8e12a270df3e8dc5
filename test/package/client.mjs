export const ADDRESS = { name: 'Ada Byron', line1: '1 Main Street', city: 'Springfield', country: 'US' }

/** Calls a shop's API, and throws unless it succeeds. With a body it posts. */
export function apiAt(url, key) {
  return async (path, body, method = body ? 'POST' : 'GET') => {
    const headers = { 'Content-Type': 'application/json', ...(key && { Authorization: `Bearer ${key}` }) }
    const response = await fetch(`${url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) })
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`)
    return response.json()
  }
}

/** Orders one unit of a product of the demo. */
export async function buyOne(api) {
  const lines = [{ variantId: (await api('/products/P1234')).variants[0].id, quantity: 1 }]
  const cart = await api('/carts', { lines, email: 'ada@example.com', shippingAddress: ADDRESS })
  return api(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
}
