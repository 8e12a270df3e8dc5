import { beforeEach, expect, it } from 'vitest'
import { buy } from '../../support/buying'
import { emailsTo, linkIn, withMailbox } from '../../support/outbox'
import { newShop, PASSWORD } from '../../support/shop'
import { registered } from '../../support/shopper'

const ADA = 'ada@example.com'

let shop
let order
let registrant
beforeEach(async () => {
  shop = await newShop(withMailbox())
  order = await buy(shop, [await shop.addProduct()], { email: ADA })
  registrant = await registered(shop, ADA)
})

const linksTo = async (path) => (await emailsTo(shop, ADA)).map(linkIn).filter((link) => link.includes(path))
const seesOrder = async (visitor, { id } = order) => (await visitor.get(`/orders/${id}`)).status === 200

it('shows earlier guest orders once the address is verified, and later ones from the next sign-in', async () => {
  expect(await seesOrder(registrant)).toBe(false)
  const page = await registrant.follow(registrant.get((await linksTo('/verify'))[0]))
  expect([page.text.includes('Your email address is confirmed'), await seesOrder(registrant)]).toEqual([true, true])

  const later = await buy(shop, [await shop.addProduct()], { email: ADA })
  await registrant.post('/customers/login', { email: ADA, password: PASSWORD })
  expect(await seesOrder(registrant, later)).toBe(true)
})

it("gives a stranger who registered the address nothing from its owner's click, and the owner a way in", async () => {
  const [link] = await linksTo('/verify')
  const owner = shop.visitor()
  expect((await owner.get(link)).location).toContain('/customers/login')
  await (await registered(shop, 'other@example.com')).get(link)
  await registrant.post('/customers/login', { email: ADA, password: PASSWORD })
  expect(await seesOrder(registrant)).toBe(false)

  await owner.post('/customers/reset', { email: ADA })
  await owner.post((await linksTo('/password'))[0], { password: 'a brand new password' })
  expect([await seesOrder(owner), await seesOrder(registrant)]).toEqual([true, false])
})

it('sends the link again on request', async () => {
  await registrant.post('/customers/verify')
  expect(await linksTo('/verify')).toHaveLength(2)
})
