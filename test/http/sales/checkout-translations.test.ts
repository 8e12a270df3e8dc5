import { expect, it } from 'vitest'
import { documentsOf } from '../../support/abroad'
import { fillIn, wordsOf } from '../../support/admin'
import { buy, cartOf, checkOut } from '../../support/buying'
import { emailsTo, withMailbox } from '../../support/outbox'
import { newShop } from '../../support/shop'
import { BUYER, fieldsOf, textOf } from '../../support/shopper'

const PAYMENT = { manualPaymentName: 'Virement', paymentInstructions: 'Payez sur notre compte.' }

async function shopWithFrench() {
  const shop = await newShop(withMailbox())
  await shop.api.patch('/settings', {
    languages: ['en', 'fr'],
    address: '1 Shop Street',
    manualPaymentName: 'Bank transfer',
    paymentInstructions: 'Pay into our account.',
  })
  const pickup = await shop.create('/shipping-methods', {
    name: 'Collect',
    price: 0,
    pickup: true,
    pickupInstructions: 'Ring twice.',
    translations: { fr: { name: 'Retrait', pickupInstructions: 'Sonnez deux fois.' } },
  })
  return { shop, pickup, lamp: await shop.addProduct() }
}

it("words shipping and manual payment in the buyer's language, and the order keeps the names", async () => {
  const { shop, pickup, lamp } = await shopWithFrench()
  await shop.api.patch('/settings', { translations: { fr: PAYMENT } })
  expect((await shop.guest.get('/settings/public?lang=fr')).body.paymentMethods).toEqual([
    { id: 'manual', name: 'Virement' },
  ])

  const buyer = shop.visitor()
  await buyer.post('/fr/cart/lines', { variantId: lamp.variantId, quantity: '1' })
  const checkout = await buyer.get('/fr/checkout')
  expect(textOf(checkout)).toMatch(/Retrait.*Sonnez deux fois.*Virement/)
  const { location } = await buyer.post('/fr/checkout', {
    ...fieldsOf(checkout),
    ...BUYER,
    shippingMethodId: pickup.id,
  })
  const [{ text }] = await emailsTo(shop, BUYER.email)
  for (const words of ['Retrait', 'Sonnez deux fois.', 'Payez sur notre compte.']) expect(text).toContain(words)

  await shop.api.patch(`/shipping-methods/${pickup.id}`, { translations: { fr: null } })
  await shop.api.patch('/settings', { translations: { fr: { manualPaymentName: 'Autre' } } })
  const page = textOf(await buyer.get(location))
  for (const words of ['Retrait', 'Sonnez deux fois.', ...Object.values(PAYMENT)]) expect(page).toContain(words)
  expect(await buy(shop, [lamp])).toMatchObject({
    paymentMethodName: 'Bank transfer',
    paymentInstructions: 'Pay into our account.',
  })

  const { body: unpaid } = await checkOut(shop, await cartOf(shop, [lamp]), { language: 'fr-CH' })
  await shop.create(`/orders/${unpaid.id}/fulfillments`, {})
  expect(textOf(await shop.operator().get((await documentsOf(shop, unpaid))[0].url))).toContain(
    'Payez sur notre compte.',
  )
})

it('translates both in the admin, keeps that through other changes, and logs it by language', async () => {
  const { shop, pickup } = await shopWithFrench()
  const staff = shop.operator()
  const method = `/shipping-methods/${pickup.id}`
  const translate = (path, typed) => fillIn(staff, `/admin/translations${path}?into=fr`, typed)
  expect(wordsOf(await staff.get('/admin/translations/payments'))).toContain('Manual payment Not translated')
  await translate('/payments/manual', PAYMENT)
  await translate(method, { name: 'Sur place', pickupInstructions: '' })
  expect((await shop.listAll(`/audit?subjectId=${pickup.id}`))[0].changes).toEqual({
    'translations.fr': { before: pickup.translations.fr, after: { name: 'Sur place' } },
  })
  expect(Object.keys((await shop.listAll('/audit?subjectId=settings'))[0].changes)).toEqual(['translations.fr'])

  expect((await shop.api.patch(method, { price: 100 })).body.translations).toEqual({ fr: { name: 'Sur place' } })
  expect((await shop.api.patch('/settings', { name: 'Lamps' })).body.translations).toEqual({ fr: PAYMENT })
  for (const path of [method, '/settings']) {
    expect((await shop.api.patch(path, { translations: { fr: { price: 1 } } })).status).toBe(422)
    await shop.api.patch(path, { translations: { fr: null } })
    expect((await shop.api.get(path)).body).not.toHaveProperty('translations')
  }
})
