import { expect, it } from 'vitest'
import { errorBeside, fillIn } from '../../support/admin'
import { backupOf, restore } from '../../support/backups'
import { buy } from '../../support/buying'
import { emailsTo, withMailbox } from '../../support/outbox'
import { readPdf } from '../../support/pdf'
import { png, upload } from '../../support/pictures'
import { newShop, travel } from '../../support/shop'
import { BUYER, buyInShop, openCheckout, sendCheckout, textOf } from '../../support/shopper'

it("quotes the terms of the order's day in the buyer's language, also when the confirmation is sent again", async () => {
  const shop = await newShop(withMailbox())
  await shop.api.patch('/settings', { termsInConfirmation: true })
  const page = (title, policy, fields) => shop.create('/pages', { title, policy, body: `${title} text`, ...fields })
  const terms = await page('Terms', 'terms', { translations: { de: { title: 'AGB', body: 'Entwurf' } } })
  await shop.api.patch(`/pages/${terms.id}`, { translations: { de: { body: '<ol><li>Alt &lt;b&gt;</li></ol>' } } })
  const withdrawal = await page('Withdrawal', 'withdrawal')
  await page('Privacy', 'privacy')
  await page('Draft', 'terms', { published: false })
  await buyInShop(shop.visitor({ 'Accept-Language': 'de' }), await shop.addProduct())
  const [order] = await shop.listAll('/orders')
  const [first] = await emailsTo(shop, BUYER.email)
  expect(first.text).toMatch(/AGB\n\n1\. Alt <b>\n\nWithdrawal\n\nWithdrawal text/)
  expect(first.html).toContain('Alt &lt;b&gt;')
  expect(first.text).not.toMatch(/Entwurf|Privacy|Draft/)

  travel({ days: 1 })
  await shop.api.patch(`/pages/${terms.id}`, { translations: { de: { body: 'Neu' } } })
  await shop.api.delete(`/pages/${withdrawal.id}`)
  await page('Later', 'terms')
  await shop.create(`/orders/${order.id}/emails/order_confirmation/resend`)
  expect((await emailsTo(shop, BUYER.email)).map(({ text }) => text)).toEqual([first.text, first.text])

  await shop.api.patch('/settings', { termsInConfirmation: false })
  await shop.create(`/orders/${order.id}/emails/order_confirmation/resend`)
  expect((await emailsTo(shop, BUYER.email))[2].text).not.toContain('AGB')
})

it('takes no order from the page without the tick, even from a form that was opened before the box was asked for', async () => {
  const shop = await newShop()
  const visitor = shop.visitor()
  const earlier = await openCheckout(visitor, await shop.addProduct())
  expect(earlier.text).not.toContain('acceptsTerms')
  await shop.api.patch('/settings', { termsTickBox: true })
  const refused = await sendCheckout(visitor, earlier, BUYER)
  expect(errorBeside(refused, 'acceptsTerms')).toContain('Tick this box')
  const twoErrors = await sendCheckout(visitor, refused, { email: '' })
  expect([errorBeside(twoErrors, 'acceptsTerms'), errorBeside(twoErrors, 'email')]).toEqual([
    expect.stringContaining('Tick'),
    expect.stringContaining('email address'),
  ])
  expect(await shop.listAll('/orders')).toEqual([])
  expect((await sendCheckout(visitor, refused, { acceptsTerms: 'true' })).status).toBe(303)
})

it('shows the guarantee notice at checkout while the rule is on, and carries it in a backup', async () => {
  const shop = await newShop()
  const { body: notice } = await upload(shop, '/guarantee-notice', await png(40, 60))
  const visitor = shop.visitor()
  expect((await openCheckout(visitor, await shop.addProduct())).text).not.toContain(notice.url)
  await shop.api.patch('/settings', { guaranteeNotice: true })
  expect((await visitor.get('/checkout')).text).toContain(`src="${notice.url}"`)
  expect((await shop.guest.get('/logo')).status).toBe(404)
  const { id, token } = await buy(shop, [await shop.addProduct()])
  expect((await visitor.get(`/orders/${id}/payment?token=${token}`)).text).toContain(`src="${notice.url}"`)

  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  expect((await copy.guest.get('/guarantee-notice')).body).toEqual(notice)
  expect((await copy.request(notice.url)).status).toBe(200)

  const page = '/admin/settings/consumer-rules'
  await fillIn(shop.operator(), page, {}, `${page}/notice/delete`)
  expect((await visitor.get('/checkout')).text).not.toContain(notice.url)
})

it.each([
  ['fr', /obligation de paiement/, /Facture 1.*Commande n° 1001.*Qté/],
  ['es', /obligación de pago/, /Factura 1.*Pedido n\.º 1001.*Artículo/],
])('says in %s that the button obliges to pay, and draws the invoice', async (language, button, invoice) => {
  const shop = await newShop()
  const visitor = shop.visitor({ 'Accept-Language': language })
  const checkout = await openCheckout(visitor, await shop.addProduct({ name: 'Cœur ¿Ñ? « ’ »' }))
  expect(textOf(checkout)).toMatch(button)
  await sendCheckout(visitor, checkout, BUYER)
  const [order] = await shop.listAll('/orders')
  await shop.create(`/orders/${order.id}/payments`, { amount: order.totals.total })
  const [{ pdfUrl }] = await shop.listAll(`/orders/${order.id}/documents`)
  const { text } = await readPdf((await shop.operator().get(pdfUrl)).bytes)
  expect(text).toMatch(invoice)
  expect(text).toContain('Cœur ¿Ñ? « ’ »')
  expect(text).not.toContain('□')
})

it('links the terms at the buying button by their translated title', async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { languages: ['en', 'de'] })
  await shop.create('/pages', { title: 'Terms', policy: 'terms', body: 'Ours', translations: { de: { title: 'AGB' } } })
  const visitor = shop.visitor()
  await openCheckout(visitor, await shop.addProduct())
  const linkIn = async (path) => /class="hint policies">.*?<a [^>]*>(\w+)/.exec((await visitor.get(path)).text)[1]
  expect([await linkIn('/checkout'), await linkIn('/de/checkout')]).toEqual(['Terms', 'AGB'])
})

it("shows the guarantee notice in the buyer's language, or else the general one", async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { guaranteeNotice: true })
  const { body: german } = await upload(shop, '/guarantee-notice?lang=de', await png(41, 60))
  const { body: general } = await upload(shop, '/guarantee-notice', await png(40, 60))
  expect((await upload(shop, '/guarantee-notice?lang=1', await png(42, 60))).status).toBe(422)
  const noticeOf = async (target, lang) => (await target.guest.get(`/guarantee-notice?lang=${lang}`)).body
  expect([await noticeOf(shop, 'de-AT'), await noticeOf(shop, 'fr')]).toEqual([german, general])
  const visitor = shop.visitor()
  expect((await openCheckout(visitor, await shop.addProduct())).text).toContain(`src="${general.url}"`)
  expect((await visitor.get('/checkout?lang=de')).text).toContain(`src="${german.url}"`)

  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  expect(await noticeOf(copy, 'de')).toEqual(german)

  const page = '/admin/settings/consumer-rules'
  expect((await shop.operator().get(page)).text).toContain('Upload French notice')
  await fillIn(shop.operator(), page, {}, `${page}/notices/de/delete`)
  expect(await noticeOf(shop, 'de')).toEqual(general)
})
