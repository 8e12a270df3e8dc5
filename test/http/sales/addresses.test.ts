import { beforeEach, expect, it } from 'vitest'
import { newShop } from '../../support/shop'
import { BUYER, buyInShop, fieldsOf, openCheckout, registered, sendCheckout, textOf } from '../../support/shopper'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ unitPrice: 1000, unitsInStock: 50 })
})

const at = (parts, prefix = 'shippingAddress.') =>
  Object.fromEntries(
    Object.entries({ region: '', postalCode: '', ...parts }).map(([part, text]) => [prefix + part, text]),
  )

const errorsOf = (page) =>
  Object.fromEntries(
    [...page.text.matchAll(/id="field-([\w.]+)-error">([^<]*)/g)].map(([, field, text]) => [field, text]),
  )

const optionsOf = (page, name) =>
  [...new RegExp(`<select[^>]* name="${name}".*?</select>`, 's').exec(page.text)[0].matchAll(/value="([^"]+)"/g)].map(
    ([, value]) => value,
  )

it('refuses beside the field what a country would not deliver, and needs no postal code where there is none', async () => {
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)
  const cases = [
    [{ country: 'AU', region: 'NSW', postalCode: 'hello' }, { postalCode: 'Must look like 2060.' }],
    [{ country: 'US', region: 'NY', postalCode: '1' }, { postalCode: 'Must look like 95014.' }],
    [{ country: 'US', postalCode: '10001' }, { region: 'Is required.' }],
    [
      { country: 'US', region: 'Pensylvania', postalCode: '19103' },
      { region: expect.stringContaining('not recognized') },
    ],
    [{ country: 'DE' }, { postalCode: 'Is required.' }],
  ]
  for (const [address, errors] of cases) {
    const reply = await sendCheckout(visitor, page, { ...BUYER, ...at(address) })
    expect(reply.status).toBe(422)
    expect(errorsOf(reply)).toEqual(
      Object.fromEntries(Object.entries(errors).map(([part, text]) => [`shippingAddress.${part}`, text])),
    )
  }
  const billing = {
    otherBilling: 'true',
    ...at({ name: 'Ada', line1: 'Weg 1', city: 'Bonn', country: 'DE' }, 'billingAddress.'),
  }
  expect(errorsOf(await sendCheckout(visitor, page, { ...BUYER, ...billing }))).toEqual({
    'billingAddress.postalCode': 'Is required.',
  })
  expect((await sendCheckout(visitor, page, { ...BUYER, ...at({ country: 'QA', city: 'Doha' }) })).status).toBe(303)
})

it("shows another country's fields without JavaScript, and leaves the old country's state behind", async () => {
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)
  expect(textOf(page)).toContain('City State ZIP code')
  const change = (country) =>
    sendCheckout(visitor, page, { ...BUYER, 'shippingAddress.country': country, changeCountry: 'true' })

  const german = await change('DE')
  expect(textOf(german)).toContain('Postal code City Phone')
  expect(fieldsOf(german)).toMatchObject({ 'shippingAddress.line1': '1 Main Street' })
  expect(fieldsOf(german)).not.toHaveProperty(['shippingAddress.region'])
  expect(optionsOf(await change('CA'), 'shippingAddress.region')).toHaveLength(13)
  expect((await shop.api.get('/orders')).body.data).toEqual([])

  await sendCheckout(visitor, page, { ...BUYER, 'shippingAddress.country': 'DE' })
  expect((await shop.api.get('/orders')).body.data[0].shippingAddress).toMatchObject({ country: 'DE', region: null })
})

it("keeps a company, prints it in the country's order, finds and exports it", async () => {
  const visitor = shop.visitor()
  const address = { company: 'Alpenhorn AG', line1: 'Seeweg 1', city: 'Zürich', postalCode: 'ch-8001', country: 'CH' }
  const page = await visitor.get(await buyInShop(visitor, lamp, at(address)))
  expect(textOf(page)).toContain('Alpenhorn AG Ada Byron Seeweg 1 8001 Zürich Switzerland')
  expect((await shop.api.get('/orders?q=alpenhorn')).body.data).toHaveLength(1)
  expect((await shop.api.get('/exports/orders.csv')).text).toContain('Alpenhorn AG')
})

it('offers only the countries that it ships to, and any for billing and for goods that are not sent', async () => {
  await shop.api.patch('/shipping-methods/ship_0', { countries: ['DE', 'CA-QC'] })
  const page = await openCheckout(shop.visitor(), lamp)
  expect(optionsOf(page, 'shippingAddress.country')).toEqual(['CA', 'DE'])
  expect(fieldsOf(page)).toMatchObject({ 'shippingAddress.country': 'DE', shippingMethodId: 'ship_0' })
  expect(optionsOf(page, 'billingAddress.country')).toContain('JP')

  await shop.api.patch(`/variants/${lamp.variantId}`, { requiresShipping: false })
  expect(optionsOf(await openCheckout(shop.visitor(), lamp), 'shippingAddress.country')).toContain('JP')
})

it('asks a buyer of goods that are not sent for the postal code that their tax depends on', async () => {
  await shop.api.patch(`/variants/${lamp.variantId}`, { requiresShipping: false })
  await shop.create('/tax-rates', { name: 'City', country: 'US', postalCodes: ['100*'], percent: 5 })
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)
  const buyer = { email: BUYER.email, 'shippingAddress.name': 'Ada' }
  expect(errorsOf(await sendCheckout(visitor, page, buyer))).toEqual({ 'shippingAddress.postalCode': 'Is required.' })
  const reply = await sendCheckout(visitor, page, {
    ...buyer,
    'shippingAddress.postalCode': '10001',
    expectedTotal: '1050',
  })
  expect(reply.status).toBe(303)
})

it('asks for them too when the form was shown for another country', async () => {
  await shop.api.patch('/settings', { country: 'DE' })
  await shop.api.patch(`/variants/${lamp.variantId}`, { requiresShipping: false })
  await shop.create('/tax-rates', { name: 'District', country: 'US', postalCodes: ['107*'], percent: 1 })
  await shop.create('/tax-rates', { name: 'City', country: 'US', cities: ['Yonkers'], percent: 4, layer: 2 })
  const visitor = shop.visitor()
  const buyer = { email: BUYER.email, 'shippingAddress.name': 'Ada', 'shippingAddress.country': 'US' }
  const refused = await sendCheckout(visitor, await openCheckout(visitor, lamp), buyer)
  expect(errorsOf(refused)).toEqual({
    'shippingAddress.postalCode': 'Is required.',
    'shippingAddress.city': 'Is required.',
  })
  expect(textOf(refused)).toContain('ZIP code: Is required.')
  const place = at({ postalCode: '10701', city: 'Yonkers' })
  expect((await sendCheckout(visitor, refused, { ...buyer, ...place, expectedTotal: '1050' })).status).toBe(303)
})

it.each([
  [{ countries: ['US-NY'] }, { region: 'TX' }],
  [{ countries: ['US'], postalCodes: ['100*'] }, { postalCode: '73301' }],
])('says that it cannot ship outside %o only once it knows the place', async (zone, place) => {
  await shop.api.patch('/shipping-methods/ship_0', zone)
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)
  expect(textOf(page)).toContain('Enter your address to see the shipping methods')
  expect(textOf(page)).not.toContain('We cannot ship')
  expect(textOf(await sendCheckout(visitor, page, { ...at(place), intent: 'update' }))).toContain('We cannot ship')
})

it('matches a rate and a zone that were stored by name to the code that the list sends', async () => {
  await shop.create('/tax-rates', { name: 'IVA', country: 'IT', region: 'Milano', percent: 10 })
  await shop.api.patch('/shipping-methods/ship_0', { countries: ['IT-Milano'] })
  await buyInShop(shop.visitor(), lamp, {
    ...at({ country: 'IT', region: 'MI', postalCode: '20121' }),
    expectedTotal: '1100',
  })
})

it('insists on a region that the post does without, where shipping depends on it', async () => {
  await shop.create('/shipping-methods', { name: 'Local', countries: ['IE-Cork'], price: 0 })
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)
  expect(errorsOf(await sendCheckout(visitor, page, { ...BUYER, ...at({ country: 'IE' }) }))).toEqual({
    'shippingAddress.region': 'Is required.',
  })
})

it("checks the account's and the staff's forms, but not an old address that stays as it is", async () => {
  const wrong = { name: 'Ada', line1: 'Weg 1', city: 'Bonn', country: 'DE', postalCode: 'hello' }
  const customer = await registered(shop)
  expect(errorsOf(await customer.post('/customers/account/addresses/new', wrong))).toEqual({
    postalCode: 'Must look like 26133.',
  })

  const order = await shop.create('/orders', {
    lines: [{ variantId: lamp.variantId, quantity: 1 }],
    email: BUYER.email,
    shippingAddress: wrong,
    expectedTotal: 1000,
    payment: 'paid',
  })
  const staff = shop.operator()
  const path = `/admin/orders/${order.id}/details`
  const fields = fieldsOf(await staff.get(path))
  expect(errorsOf(await staff.post(path, { ...fields, 'shippingAddress.postalCode': '1' }))).toHaveProperty([
    'shippingAddress.postalCode',
  ])
  expect(
    (await staff.post(path, { ...fields, 'shippingAddress.country': 'JP', changeCountry: 'true' })).text,
  ).toContain('Prefecture')
  expect((await staff.post(path, { ...fields, note: 'Ring twice' })).status).toBe(303)
})

it('checks addresses in the API only under strictAddresses', async () => {
  const shippingAddress = {
    name: 'Ada',
    line1: '1 Main Street',
    city: 'Sydney',
    region: 'New South Wales',
    postalCode: 'hello',
    country: 'AU',
  }
  const lines = [{ variantId: lamp.variantId, quantity: 1 }]
  const cart = await shop.create('/carts', { lines, email: BUYER.email, shippingAddress })
  await shop.api.patch('/settings', { strictAddresses: true })
  const refused = async (path, body) => (await shop.api.post(path, body)).body.errors?.map(({ field }) => field)

  expect(await refused('/carts', { shippingAddress })).toEqual(['shippingAddress.postalCode'])
  expect(await refused(`/carts/${cart.id}/checkout`, { expectedTotal: 1000, paymentMethod: 'manual' })).toEqual([
    'shippingAddress.postalCode',
  ])
  expect(await refused('/orders', { lines, shippingAddress, expectedTotal: 1000, payment: 'paid' })).toEqual([
    'shippingAddress.postalCode',
  ])
  expect(await refused('/customers', { email: 'bo@example.com', addresses: [shippingAddress] })).toEqual([
    'addresses.0.postalCode',
  ])
  expect(await refused('/carts', { shippingAddress: { ...shippingAddress, postalCode: '2000' } })).toBeUndefined()
})

it('takes a VAT id at checkout only in a shop that asks for one, and says why VAT is charged', async () => {
  const visitor = shop.visitor()
  expect(fieldsOf(await openCheckout(visitor, lamp))).not.toHaveProperty('vatId')
  await shop.api.patch('/settings', { country: 'DE', reverseCharge: true })
  await shop.create('/tax-rates', { name: 'VAT', country: 'FR', percent: 20 })
  const page = await visitor.get('/checkout')
  const send = (typed) =>
    sendCheckout(visitor, page, { ...BUYER, ...at({ country: 'FR', postalCode: '75001' }), ...typed })
  const vies = (behavior) => fetch(shop.env.VIES_API_URL, { method: 'PUT', body: JSON.stringify(behavior) })

  expect(errorsOf(await send({ vatId: 'FR1' }))).toEqual({ vatId: expect.stringContaining('EU VAT id') })
  await vies({ failure: 'MS_UNAVAILABLE' })
  expect(textOf(await send({ vatId: 'FR11111111111', intent: 'update' }))).toMatch(
    /could not be checked.*Buy now for \$12\.00/,
  )
  await vies({ failure: null })
  expect(textOf(await send({ vatId: 'fr 40303265045', intent: 'update' }))).toMatch(/is verified.*Buy now for \$10\.00/)
  expect((await send({ vatId: 'fr 40303265045' })).status).toBe(303)
})

it('asks for a VAT id only at an address in the EU, unless one has been typed', async () => {
  await shop.api.patch('/settings', { country: 'DE', reverseCharge: true })
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)
  const vatIdAt = async (country, vatId = '') =>
    fieldsOf(await sendCheckout(visitor, page, { ...at({ country }), vatId, intent: 'update' })).vatId
  expect([await vatIdAt('CH'), await vatIdAt('FR'), await vatIdAt('CH', 'FR1')]).toEqual([undefined, '', 'FR1'])
})

it('refuses a postal code of another state until the buyer confirms that very address', async () => {
  const visitor = shop.visitor()
  const send = (page, region, postalCode, more) =>
    sendCheckout(visitor, page, { ...BUYER, ...at({ country: 'US', region, postalCode }), ...more })
  const refused = await send(await openCheckout(visitor, lamp), 'TN', '42223')
  expect(errorsOf(refused)).toEqual({ 'shippingAddress.postalCode': expect.stringContaining('another state') })
  const tick = { [/name="(confirms\w+)"/.exec(refused.text)[1]]: 'true' }
  expect((await send(refused, 'NJ', '11201', tick)).status).toBe(422)
  expect((await send(refused, 'TN', '42223', tick)).status).toBe(303)
  const [{ id }] = await shop.listAll('/orders')
  expect((await shop.operator().get(`/admin/orders/${id}/fulfill`)).text).toContain('another state or province')
})
