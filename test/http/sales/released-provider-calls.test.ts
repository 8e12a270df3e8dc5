import { expect, it } from 'vitest'
import { reloadOrder } from '../../support/buying'
import { drain } from '../../support/outbox'
import { buyAndPayByCard, newCardShop } from '../../support/stripe'

it('sends a refund that release 0.1.0 queued, which names no provider, to Stripe', async () => {
  const shop = await newCardShop()
  const order = await buyAndPayByCard(shop, [await shop.addProduct()])
  const keyless = await shop.redeploy({ STRIPE_SECRET_KEY: undefined })
  await shop.create(`/orders/${order.id}/refunds`, { amount: 400 })
  await shop.sql(
    `UPDATE outbox SET payload = json_remove(payload, '$.provider'), recipient = NULL WHERE kind = 'stripe'`,
  )
  expect(await shop.listAll('/outbox?kind=stripe')).toMatchObject([{ recipient: 'Stripe', attempts: 0 }])

  await drain(await keyless.redeploy(shop.env))
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([{ method: 'stripe', status: 'succeeded' }])
})
