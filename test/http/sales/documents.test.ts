import { beforeEach, describe, expect, it } from 'vitest'
import { backupOf, restore } from '../../support/backups'
import { ADDRESS, buy, buyAndPay, cartOf, checkOut, linesOf, pay } from '../../support/buying'
import { readPdf } from '../../support/pdf'
import { png, upload } from '../../support/pictures'
import { newShop, PASSWORD, times, travel } from '../../support/shop'
import { textOf } from '../../support/shopper'

let shop
let staff
let lamp
beforeEach(async () => {
  shop = await newShop({ BASE_PATH: '/webstore' })
  staff = shop.operator()
  await shop.api.patch('/settings', { name: 'Old Lamps', taxId: 'DE123' })
  lamp = await shop.addProduct({ unitsInStock: 100 })
})

const documentsOf = (order) => shop.listAll(`/orders/${order.id}/documents`)
const pdfOf = async ({ pdfUrl }) => readPdf((await staff.get(pdfUrl)).bytes)
const invoicePage = ({ id, token }) => shop.visitor().get(`/webstore/orders/${id}/invoice?token=${token}`)
const invoiceOf = async ({ id }) => (await shop.api.get(`/orders/${id}/invoice`)).body

it('is pro forma until the order is paid, and then takes the next invoice number', async () => {
  await buy(shop, [lamp])
  const order = await buy(shop, [lamp])
  expect(textOf(await invoicePage(order))).toMatch(/Pro forma invoice.*Order #1002/)
  expect([await documentsOf(order), await invoiceOf(order)]).toMatchObject([[], { proForma: true, document: null }])

  await pay(shop, order)
  const [invoice] = await documentsOf(order)
  expect(invoice).toMatchObject({ type: 'invoice', number: 1, total: 1000, orderNumber: 1002 })
  expect(textOf(await invoicePage(order))).toMatch(/^(?!.*Pro forma).*Invoice 1 .*Order #1002/)
  expect(await invoiceOf(order)).toMatchObject({ number: 1002, proForma: false, document: invoice })
})

it.each([false, true])(
  "gives the order's own figures once issued, with pricesIncludeTax %s",
  async (pricesIncludeTax) => {
    await shop.api.patch('/settings', { pricesIncludeTax })
    await shop.create('/tax-rates', { name: 'VAT', country: 'US', percent: 19 })
    await shop.create('/discounts', { code: 'FIVE', type: 'fixed', amount: 500 })
    await shop.api.patch('/shipping-methods/ship_0', { price: 495 })
    const order = await buyAndPay(shop, [[lamp, 3], await shop.addProduct({ unitPrice: 777 })], {
      discountCode: 'FIVE',
    })
    const { totals, taxes, shippingMethod } = order
    const lines = order.lines.map(({ id, quantity, unitPrice, discount, tax, total }) => ({
      id,
      quantity,
      unitPrice,
      discount,
      tax,
      total,
    }))
    expect(await invoiceOf(order)).toMatchObject({ proForma: false, lines, totals, taxes, shippingMethod })
  },
)

it('changes no issued invoice with the settings, a refund or the language of the reader', async () => {
  const order = (await checkOut(shop, await cartOf(shop, [[lamp, 2]]), { language: 'de' })).body
  await pay(shop, order)
  const [invoice] = await documentsOf(order)
  const look = async () => {
    const { seller, totals, taxes } = await invoiceOf(order)
    const [sheet] = /<article>.*<\/article>/s.exec((await staff.get(invoice.url)).text)
    return [sheet, (await staff.get(invoice.pdfUrl)).bytes, seller, totals, taxes]
  }
  const before = await look()
  expect(before[0]).toMatch(/Rechnung 1.*Old Lamps.*DE123/s)

  await shop.api.patch('/settings', { name: 'New Lamps', taxId: 'FR9', locale: 'fr-FR', timeZone: 'Asia/Tokyo' })
  await shop.create(`/orders/${order.id}/refunds`, { amount: 100 })
  travel({ days: 2 })
  expect(await look()).toEqual(before)
  expect((await invoicePage(order)).text).not.toMatch(/New Lamps|FR9/)
})

it("cites the invoice on a credit note, and lists both on the order's pages", async () => {
  const order = await buyAndPay(shop, [[lamp, 2]])
  await shop.create(`/orders/${order.id}/refunds`, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  const [, note] = await documentsOf(order)
  expect(note).toMatchObject({ type: 'credit_note', number: 1, total: 1000, corrects: [1] })
  for (const text of [textOf(await staff.get(note.url)), (await pdfOf(note)).text]) {
    expect(text).toMatch(/Credit note 1 .*Corrects invoice 1 .*Lamp 1 \$10\.00 .*Total \$10\.00/)
  }
  const own = await shop.visitor().get(`/webstore/orders/${order.id}?token=${order.token}`)
  for (const page of [own, await staff.get(`/webstore/admin/orders/${order.id}`)]) {
    expect(textOf(page)).toMatch(/Invoice 1 .*Credit note 1 /)
  }
})

it('gives each caller links that work for them, and nothing to anyone else', async () => {
  const credentials = { email: 'ada@example.com', password: PASSWORD }
  await shop.create('/customers', { name: 'Ada', ...credentials })
  const ada = shop.client({
    Authorization: `Bearer ${(await shop.guest.post('/customer-sessions', credentials)).body.token}`,
  })
  const cart = (await ada.post('/carts', { lines: linesOf([lamp]), shippingAddress: ADDRESS })).body
  const order = (await ada.post(`/carts/${cart.id}/checkout`, { expectedTotal: 1000, paymentMethod: 'manual' })).body
  await pay(shop, order)
  const other = await buyAndPay(shop, [lamp])
  const path = `/orders/${order.id}/documents`

  for (const { body } of [await ada.get(path), await shop.guest.get(`${path}?token=${order.token}`)]) {
    expect(textOf(await shop.visitor().get(body.data[0].url))).toContain('Invoice 1 ')
    expect((await shop.visitor().get(body.data[0].pdfUrl)).headers.get('Content-Type')).toBe('application/pdf')
  }
  const [forStaff] = await documentsOf(order)
  expect(JSON.stringify(forStaff)).not.toContain(order.token)
  const refused = [
    await shop.guest.get(path),
    await shop.guest.get(`${path}?token=${other.token}`),
    await ada.get(`/orders/${other.id}/documents`),
    await shop.visitor().get(`/webstore${path}/${forStaff.id}`),
    await shop.visitor().get(`/webstore/orders/${other.id}/documents/${forStaff.id}/pdf?token=${other.token}`),
  ]
  expect(refused.map(({ status }) => status)).toEqual([401, 404, 404, 404, 404])
})

it("lists a period's documents by the day of their issue, in pages and as CSV", async () => {
  const order = await buyAndPay(shop, [lamp], { shippingAddress: { ...ADDRESS, name: '=Ada' } })
  await buyAndPay(shop, [lamp])
  travel({ days: 2 })
  await shop.create(`/orders/${order.id}/refunds`, { amount: 250 })
  const all = await shop.listAll('/documents?limit=1')
  const namesIn = async (query) =>
    (await shop.listAll(`/documents?${query}`)).map(({ type, number }) => `${type} ${number}`)
  expect(await namesIn('limit=1')).toEqual(['invoice 1', 'invoice 2', 'credit_note 1'])
  expect(await namesIn(`to=${all[1].day}`)).toEqual(['invoice 1', 'invoice 2'])
  expect(await namesIn('type=credit_note')).toEqual(['credit_note 1'])

  const { day } = all[2]
  const csv = (await shop.api.get(`/exports/documents.csv?from=${day}&to=${day}`)).text
  expect(csv.trim().split('\r\n').slice(1)).toEqual([
    expect.stringMatching(
      /^credit_note,1,[\d-]+,1001,1,"?'=Ada"?,US,,US,,0,USD,-2.50,0.00,-2.50,-2.50,,USD,-2.50,0.00,-2.50$/,
    ),
  ])
  expect((await staff.get(`/webstore/admin/documents/documents.csv?from=${day}&to=&type=`)).text).toBe(csv)
  expect(textOf(await staff.get(`/webstore/admin/documents?from=${day}`))).toMatch(/^(?!.*Invoice 1).*Credit note 1/)
  for (const query of ['to=2027-02-30', 'from=2027-02-02&to=2027-02-01']) {
    expect((await shop.api.get(`/documents?${query}`)).body.errors).toMatchObject([{ field: 'to' }])
  }
})

it('keeps the logo that a document was issued with, also through a backup', async () => {
  const first = (await upload(shop, '/logo', png(60, 20))).body
  const [invoice] = await documentsOf(await buyAndPay(shop, [lamp]))
  const unused = (await upload(shop, '/logo', png(70, 20))).body
  await shop.api.delete('/logo')
  travel({ hours: 2 })
  await shop.runAlarm()
  expect([(await shop.request(first.url)).status, (await shop.request(unused.url)).status]).toEqual([200, 404])
  expect((await staff.get(invoice.url)).text).toContain(`src="${first.url}"`)

  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  const { bytes } = await copy.operator().get(`/admin/documents/${invoice.id}/pdf`)
  expect((await readPdf(bytes)).pictures).toEqual([60])
})

describe('the PDF', () => {
  const issuedTo = async (name) =>
    (await documentsOf(await buyAndPay(shop, [lamp], { shippingAddress: { ...ADDRESS, name } })))[0]

  it('sets Latin, Greek and Cyrillic', async () => {
    const { text } = await pdfOf(await issuedTo('Łukasz Nguye\u0302\u0303n Γιώργος Їжакевич'))
    expect(text).toContain('Łukasz Nguyễn Γιώργος Їжакевич')
    expect(text).not.toContain('□')
  })

  it('gives way to the page for text that the font lacks or cannot shape', async () => {
    for (const name of ['王小明', 'محمد', 'דוד', 'Ada 🫖', 'Ọ̀ṣun']) {
      const { url, pdfUrl } = await issuedTo(name)
      expect(await staff.get(pdfUrl), name).toMatchObject({ status: 303, location: url })
      const text = textOf(await staff.get(url))
      expect([text.includes(name), text.includes('PDF')], name).toEqual([true, false])
    }
  })

  it('runs over several pages, and loses no line', async () => {
    const variants = times(70, (index) => ({ options: { Size: `S${index}E` }, unitPrice: 100, unitsInStock: 1 }))
    const product = await shop.create('/products', { name: 'Screw', variants })
    const [invoice] = await documentsOf(
      await buyAndPay(
        shop,
        product.variants.map(({ id }) => ({ variantId: id })),
      ),
    )
    const { pages, text } = await pdfOf(invoice)
    expect(text.match(/S\d+E/g)).toEqual(times(70, (index) => `S${index}E`))
    expect(pages[1]).toMatch(new RegExp(`^Item Qty .*Page 2 of ${pages.length}$`))
    expect(pages.at(-1)).toContain('Total $70.00')
  })

  it('shrinks a large logo', async () => {
    await upload(shop, '/logo', png(1600, 400))
    expect((await pdfOf(await issuedTo('Ada'))).pictures).toEqual([480])
  })
})
