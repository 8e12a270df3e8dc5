import { expect, it } from 'vitest'
import { newShop } from '../../support/shop'
import { buyInShop } from '../../support/shopper'

it.each([true, false])('records a tick for the terms only where it is asked for: %s', async (termsTickBox) => {
  const shop = await newShop()
  await shop.api.patch('/settings', { termsTickBox })
  await buyInShop(shop.visitor(), await shop.addProduct(), { acceptsTerms: 'true' })
  const [{ id }] = await shop.listAll('/orders')
  const [placed] = await shop.listAll(`/orders/${id}/timeline`)
  expect(placed.details.acceptedTerms).toBe(termsTickBox || undefined)
  const page = await shop.operator().get(`/admin/orders/${id}`)
  expect(page.text.includes('the box for the terms ticked')).toBe(termsTickBox)
})
