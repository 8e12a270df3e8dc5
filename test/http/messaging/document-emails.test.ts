import { beforeEach, describe, expect, inject, it } from 'vitest'
import { ADDRESS, buy, buyAndPay, pay } from '../../support/buying'
import { drain, emailsTo, withMailbox } from '../../support/outbox'
import { readPdf } from '../../support/pdf'
import { png, upload } from '../../support/pictures'
import { newShop, travel } from '../../support/shop'
import { textOf } from '../../support/shopper'
import { buyAndPayByCard, newCardShop } from '../../support/stripe'

const ADA = 'ada@example.com'

let shop
let lamp
async function open(opening) {
  shop = await opening
  lamp = await shop.addProduct({ unitsInStock: 100 })
}

/** The files of each email by its subject, which must not repeat. */
async function filesBySubject(address = ADA) {
  const emails = await emailsTo(shop, address)
  const files = Object.fromEntries(
    emails.map(({ subject, attachments = [] }) => [subject, attachments.map(({ filename }) => filename)]),
  )
  expect(Object.keys(files)).toHaveLength(emails.length)
  return files
}

const invoiceEmail = async () => (await emailsTo(shop, ADA)).find(({ subject }) => subject.startsWith('Invoice'))
const lastLink = ({ text }) => text.match(/^https:\S+$/gm).at(-1)

describe('with a mailbox', () => {
  beforeEach(() => open(newShop(withMailbox())))

  it('sends the invoice by itself when a manual payment arrives, and credit notes with what caused them', async () => {
    const order = await buyAndPay(shop, [[lamp, 2]])
    await shop.create(`/orders/${order.id}/refunds`, { amount: 250 })
    await shop.create(`/orders/${order.id}/cancel`)
    expect(await filesBySubject()).toEqual({
      'Order #1001 is confirmed': [],
      'Invoice 1 for order #1001': ['invoice-1.pdf'],
      'Refund for order #1001': ['credit-note-1.pdf'],
      'Order #1001 was canceled': ['credit-note-2.pdf'],
    })
    const { text, attachments } = await invoiceEmail()
    expect(text).toMatch(/received your payment.*Invoice 1 is attached/s)
    expect((await readPdf(attachments[0].content)).text).toMatch(/Invoice 1 .*Total \$20\.00/)
  })

  it('sends the invoice of an unpaid order with its shipment, saying how to pay', async () => {
    await shop.api.patch('/settings', { paymentInstructions: 'Pay to IBAN 123.' })
    const order = await buy(shop, [lamp])
    await shop.create(`/orders/${order.id}/fulfillments`, {})
    await pay(shop, order)
    expect(await filesBySubject()).toEqual({
      'Order #1001 is confirmed': [],
      'Order #1001 is on its way': ['invoice-1.pdf'],
    })
    const [{ content }] = shop.env.EMAIL.sent.flatMap(({ attachments = [] }) => attachments)
    expect((await readPdf(content)).text).toContain('Pay to IBAN 123.')
  })

  it("sends an edit's documents with its email, which can be resent, and leaves the first invoice as it was", async () => {
    const order = await buyAndPay(shop, [lamp])
    const { variantId } = await shop.addProduct({ name: 'Stool', unitPrice: 700 })
    await shop.create(`/orders/${order.id}/edits`, { lines: [{ variantId, quantity: 1 }], expectedTotal: 700 })
    expect(Object.values(await filesBySubject()).sort()).toEqual([
      [],
      ['credit-note-1.pdf', 'invoice-2.pdf'],
      ['invoice-1.pdf'],
    ])
    expect((await shop.listAll(`/orders/${order.id}/emails`)).map(({ id }) => id)).toContain('order_updated')
    const [first] = await shop.listAll(`/orders/${order.id}/documents`)
    expect(textOf(await shop.operator().get(first.url))).toMatch(/Invoice 1 .*Lamp.*\$10\.00/)
    expect((await shop.api.get(`/orders/${order.id}/invoice`)).body).toMatchObject({
      lines: [{ name: 'Stool', unitPrice: 700 }],
      totals: { total: 700 },
    })
  })

  it('links to the page of a document that the font cannot set', async () => {
    await buyAndPay(shop, [lamp], { shippingAddress: { ...ADDRESS, name: '王小明' } })
    const email = await invoiceEmail()
    expect(email.attachments).toBeUndefined()
    expect(textOf(await shop.visitor().get(lastLink(email)))).toMatch(/Invoice 1 .*王小明/)
  })

  it('sends the email though making its PDF fails', async () => {
    await upload(shop, '/logo', png(8, 8, Buffer.from('not pixels')))
    await buyAndPay(shop, [lamp])
    const email = await invoiceEmail()
    expect([email.attachments, lastLink(email)]).toEqual([undefined, expect.stringContaining('/documents/doc_')])
  })

  it("sends any of an old order's emails again, to its present address", async () => {
    const order = await buyAndPay(shop, [[lamp, 2]])
    await shop.create(`/orders/${order.id}/fulfillments`, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
    await shop.create(`/orders/${order.id}/refunds`, { amount: 250 })
    await shop.create(`/orders/${order.id}/cancel`)
    await drain(shop)
    travel({ days: 400 })
    await shop.runAlarm()
    expect(await shop.listAll('/outbox')).toEqual([])
    await shop.api.patch(`/orders/${order.id}`, { email: 'new@example.com' })

    for (const { id } of await shop.listAll(`/orders/${order.id}/emails`))
      await shop.create(`/orders/${order.id}/emails/${id}/resend`)
    expect(await filesBySubject('new@example.com')).toEqual({
      'Order #1001 is confirmed': ['invoice-1.pdf'],
      'Invoice 1 for order #1001': ['invoice-1.pdf'],
      'Order #1001 is on its way': [],
      'Refund for order #1001': ['credit-note-1.pdf'],
      'Credit note 1 for order #1001': ['credit-note-1.pdf'],
      'Order #1001 was canceled': ['credit-note-2.pdf'],
      'Credit note 2 for order #1001': ['credit-note-2.pdf'],
    })
    const actions = (await shop.listAll(`/audit?subjectId=${order.id}`)).map(({ action }) => action)
    expect(actions.filter((action) => action === 'order.email_resent')).toHaveLength(7)
  })

  it("resends from the admin, and refuses an email that is not the order's or has nowhere to go", async () => {
    const order = await buy(shop, [lamp])
    const [staff, page] = [shop.operator(), `/admin/orders/${order.id}/emails`]
    expect((await staff.get(page)).text).toContain(`action="${page}/order_confirmation/resend"`)
    expect((await staff.post(`${page}/order_confirmation/resend`, {})).status).toBe(303)
    expect((await shop.api.post(`/orders/${order.id}/emails/order_canceled/resend`)).status).toBe(404)

    await shop.sql("UPDATE orders SET email = ''")
    const { body } = await shop.api.post(`/orders/${order.id}/emails/order_confirmation/resend`)
    expect(body).toMatchObject({ status: 409, code: 'no_email_address' })
    await pay(shop, order)
    await shop.create(`/orders/${order.id}/fulfillments`, {})
    await drain(shop)
    expect(shop.env.EMAIL.sent.map(({ to }) => to)).toEqual([ADA, ADA])
  })
})

it("sends a card order's invoice with its confirmation, and the credit note once the refund is made", async () => {
  await open(newCardShop())
  const order = await buyAndPayByCard(shop, [lamp])
  await shop.create(`/orders/${order.id}/refunds`, { amount: 250 })
  expect(await filesBySubject()).toEqual({
    'Order #1001 is confirmed': ['invoice-1.pdf'],
    'Refund for order #1001': ['credit-note-1.pdf'],
  })
  expect(Object.values(await filesBySubject('staff@example.com')).flat()).toEqual([])
})

it('links to a PDF that Cloudflare finds too large', async () => {
  await open(newShop(withMailbox({ mostBytes: 100 })))
  await buyAndPay(shop, [lamp])
  expect(lastLink(await invoiceEmail())).toContain('/documents/doc_')
})

it('attaches through Resend, and links to what it refuses', async () => {
  const account = `${inject('standIns')}/resend/${crypto.randomUUID()}`
  const change = (settings) => fetch(account, { method: 'PUT', body: JSON.stringify(settings) })
  await change({ perSecond: 100 })
  await open(newShop({ EMAIL_FROM: 'shop@example.com', RESEND_API_KEY: 're_test', RESEND_API_URL: account }))
  await buyAndPay(shop, [lamp])
  await drain(shop)
  await change({ attachmentBytes: 100 })
  await buyAndPay(shop, [lamp])
  await drain(shop)

  const { sent } = await (await fetch(account)).json()
  const [attached, linked] = sent.map(({ email }) => email).filter(({ subject }) => subject.startsWith('Invoice'))
  expect(attached.attachments).toMatchObject([{ filename: 'invoice-1.pdf', content_type: 'application/pdf' }])
  expect((await readPdf(Uint8Array.fromBase64(attached.attachments[0].content))).text).toContain('Invoice 1 ')
  expect([linked.attachments, lastLink(linked)]).toEqual([undefined, expect.stringContaining('/documents/doc_')])
})
