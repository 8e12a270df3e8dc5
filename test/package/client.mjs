export const ADDRESS = { name: 'Ada Byron', line1: '1 Main Street', city: 'Springfield', country: 'US' }

/** Orders one unit of a product of the demo. */
export async function buyOne(api) {
  const lines = [{ variantId: (await api('/products/P1234')).variants[0].id, quantity: 1 }]
  const cart = await api('/carts', { lines, email: 'ada@example.com', shippingAddress: ADDRESS })
  return api(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
}
