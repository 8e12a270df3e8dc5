import { expect, it } from 'vitest'
import { useView } from '../../../src/views/view'
import { buy } from '../../support/buying'
import { drain, emailsTo, subjectsTo, withMailbox } from '../../support/outbox'
import { newShop, testStore, travel } from '../../support/shop'
import { textOf } from '../../support/shopper'

const ADA = 'ada@example.com'
const NOTE = '<img src=x>\r\nBcc: eve@example.com'

async function orderWith(order_confirmation) {
  const store = testStore({ emails: async () => ({ order_confirmation }) })
  const shop = await newShop(withMailbox(), store, 'localhost')
  await shop.api.patch('/settings', { email: 'staff@example.com' })
  await buy(shop, [await shop.addProduct()], { note: NOTE })
  await drain(shop)
  const message = (await shop.listAll('/outbox')).find(({ topic }) => topic === 'order_confirmation')
  return { shop, message, preview: () => shop.operator().get(`/admin/outbox/${message.id}`) }
}

it('changes the subject of one email and adds a paragraph, also in the preview, and keeps the rest', async () => {
  const { shop, preview } = await orderWith(({ data, letter, view }) => ({
    subject: `Thanks for ${view.money(data.order.totals.total)} ${data.order.note}`,
    blocks: [...letter.blocks, `You wrote: ${data.order.note}`],
  }))
  const [email] = await emailsTo(shop, ADA)
  expect(email.subject).toBe('Thanks for $10.00 <img src=x> Bcc: eve@example.com')
  expect(email.text).toMatch(/Total: \$10\.00.*You wrote: <img src=x>/s)
  expect([email.html.includes('You wrote: &lt;img'), email.html.includes('<img')]).toEqual([true, false])
  expect(textOf(await preview())).toMatch(/Thanks for \$10\.00.*You wrote/)
  expect(await subjectsTo(shop, 'staff@example.com')).toEqual(['New order #1001 for $10.00'])
})

it("sends an email with a design of its own, in which a buyer's text stays text", async () => {
  const Page = ({ note }) => <html lang={useView().language}>{note.slice(0, 11)}</html>
  const { shop } = await orderWith(({ data }) => ({
    subject: 'A\nB',
    text: 'Hi',
    html: <Page note={data.order.note} />,
  }))
  const html = '<!doctype html><html lang="en">&lt;img src=x&gt;</html>'
  expect(await emailsTo(shop, ADA)).toMatchObject([{ subject: 'A B', text: 'Hi', html }])
})

it.each([
  ['throws', () => Promise.reject(new Error('No voucher')), 'failed: No voucher'],
  ['returns nothing', () => undefined, 'failed: It must return an email with a subject.'],
  ['hangs', () => new Promise(() => {}), 'did not answer within 5 seconds.'],
])('tries an email that %s again, and says why', async (_, fail, reason) => {
  // The clock stands still, so that no second attempt is under way when it jumps.
  travel({})
  let isBroken = true
  const { shop, message } = await orderWith(({ letter }) => (isBroken ? fail() : letter))
  expect(message).toMatchObject({ status: 'pending', lastError: `The email "order_confirmation" ${reason}` })
  expect(await subjectsTo(shop, ADA)).toEqual([])
  isBroken = false
  travel({ hours: 1 })
  expect(await subjectsTo(shop, ADA)).toEqual(['Order #1001 is confirmed'])
})

it("still shows the outbox's page of an email that fails", async () => {
  const { preview } = await orderWith(() => ({ subject: 'Hi' }))
  const page = await preview()
  expect([page.status, textOf(page)]).toEqual([200, expect.stringContaining('It must return')])
})
