import { expect, it } from 'vitest'
import { fillIn } from '../../support/admin'
import { buy, expectIntegrity } from '../../support/buying'
import { emailsTo, withMailbox } from '../../support/outbox'
import { newShop } from '../../support/shop'

it("shuts out a wrong recipient's link when asked to, and emails the buyer a new one", async () => {
  const shop = await newShop(withMailbox())
  const { id, token } = await buy(shop, [await shop.addProduct()])
  const statusWith = async (secret) => (await shop.guest.get(`/orders/${id}?token=${secret}`)).status
  await shop.api.patch(`/orders/${id}`, { email: 'other@example.com' })
  expect(await statusWith(token)).toBe(200)

  await fillIn(shop.operator(), `/admin/orders/${id}/details`, { email: 'right@example.com', revokeLinks: 'true' })
  expect(await statusWith(token)).toBe(404)
  const [, fresh] = /token=([\w-]+)/.exec((await emailsTo(shop, 'right@example.com')).at(-1).text)
  expect(await statusWith(fresh)).toBe(200)
  const timeline = JSON.stringify(await shop.listAll(`/orders/${id}/timeline`))
  expect(timeline).toContain('links_revoked')
  expect(timeline).not.toContain(fresh)
  await expectIntegrity(shop)
})
