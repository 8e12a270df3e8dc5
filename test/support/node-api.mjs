// For shops that run in a process of their own: what `startWorker` and `startBareWorker` give.

export const ADDRESS = { name: 'Ada Byron', line1: '1 Main Street', city: 'Springfield', country: 'US' }

/** The body of what must be a success. With `json` it is a POST, unless `init` names another method. */
export async function call(shop, path, json, init = {}) {
  const reply = await shop.api(path, { json, ...init })
  if (!reply.ok) throw new Error(`${path} answered ${reply.status}: ${await reply.text()}`)
  return reply.status === 204 ? undefined : reply.json()
}

export async function listAll(shop, path) {
  const items = []
  for (let cursor = ''; cursor !== null; ) {
    const page = await call(shop, `${path}?limit=250&cursor=${cursor}`)
    items.push(...page.data)
    cursor = page.next
  }
  return items
}

export async function placeOrder(shop, lines, fields = {}) {
  const cart = await call(shop, '/carts', { lines, email: 'ada@example.com', shippingAddress: ADDRESS, ...fields })
  return call(shop, `/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
}
