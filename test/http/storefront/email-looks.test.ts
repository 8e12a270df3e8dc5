import { expect, it } from 'vitest'
import { buyAndPay } from '../../support/buying'
import { emailsTo, withMailbox } from '../../support/outbox'
import { png, upload } from '../../support/pictures'
import { newShop } from '../../support/shop'
import { matchesIn } from '../../support/storefront'

it("gives emails the shop's logo and color, and pictures of what was bought and shipped", async () => {
  const shop = await newShop({ ...withMailbox(), BASE_PATH: '/shop' })
  await shop.api.patch('/settings', { color: '#ffdd00' })
  const logo = (await upload(shop, '/logo', png(400, 100))).body
  const lamp = await shop.addProduct()
  await upload(shop, `/products/${lamp.id}/images`, png())
  const [picture] = (await shop.api.get(`/products/${lamp.id}`)).body.images
  const order = await buyAndPay(shop, [lamp])
  await shop.create(`/orders/${order.id}/fulfillments`, {})

  const emails = (await emailsTo(shop, order.email)).filter(({ text }) => text.includes('1 × Lamp'))
  expect(emails.length).toBeGreaterThanOrEqual(2)
  for (const { html } of emails) {
    expect(matchesIn({ text: html }, /<img src="(.*?)"/g)).toEqual([
      shop.origin + logo.url,
      `${shop.origin}${picture.url}?width=160`,
    ])
    expect(html).toContain('background:#ffdd00;color:#000000')
  }
})
