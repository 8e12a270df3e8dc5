import { expect, it } from 'vitest'
import { z } from 'zod'
import { openApiDocument } from '../../../src/routes/api/openapi'
import { ADDRESS, buy, cartOf, expectIntegrity, pay } from '../../support/buying'
import { importFile } from '../../support/imports'
import { operationsOf, resolved } from '../../support/openapi'
import { newReceiver } from '../../support/outbox'
import { PREPARED_REQUESTS } from '../../support/prepared-requests'
import { RandomJson, seededRandom } from '../../support/random-json'
import { ADMIN_KEY, newShop, PASSWORD } from '../../support/shop'

const SEED = 2026
const REQUESTS_PER_OPERATION = 30

const document = JSON.parse(JSON.stringify(openApiDocument('/api/v1')))
const operations = operationsOf(document).map((operation) => resolved(document, operation))

const PIXEL = Uint8Array.fromBase64(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
)
const SHEET = 'name,price,stock\nMug,4.50,3\n'

/** Records of each kind to work on, as likely values for fields and for ids in paths. */
async function furnish(shop, resource) {
  if (resource === 'restore') return { known: { part: [1] }, ids: [(await shop.create('/restore/uploads')).id] }
  const image = [{ url: `${shop.origin}/picture.png` }]
  const variants = [100, 200].map((unitPrice) => ({ unitPrice, unitsInStock: 1000 }))
  const lamp = await shop.addProduct({ categories: ['Light'], variants, images: resource === 'products' ? image : [] })
  const { url } = await newReceiver()
  const idsOf = async (path, body) => [(await shop.create(path, body)).id]
  const known = {
    variantId: [lamp.variantId],
    ids: [lamp.id],
    productIds: [lamp.id],
    imageId: lamp.images.map(({ id }) => id),
    categoryIds: [lamp.categories[0].id],
    parentId: [lamp.categories[0].id, null],
    shippingMethodId: [null],
    getProductIds: [undefined],
    getCategoryIds: [undefined],
    buyQuantity: [undefined],
    getQuantity: [undefined],
    discountCode: [null],
    country: ['US', 'DE'],
    countries: ['US'],
    currency: ['USD', 'JPY'],
    locale: ['de-DE'],
    timeZone: ['Asia/Tokyo'],
    color: ['#123456'],
    shippingAddress: [ADDRESS],
    expectedTotal: [100],
    quantity: [1],
    amount: [1],
    version: [undefined],
    cursor: [undefined],
    wait: [0],
    option: ['Size:M'],
    slug: ['about'],
    columns: [undefined],
    encoding: [undefined],
    upload: [undefined],
    currencies: [undefined, [{ code: 'CHF', rate: 0.9 }]],
    languages: [undefined, ['en', 'de']],
    translations: [undefined, {}, { de: {} }],
    measure: [undefined, { amount: 250, unit: 'g' }],
    returnUrl: [undefined],
    cancelUrl: [undefined],
    password: [PASSWORD],
    url: [resource === 'webhooks' ? url : image[0].url],
    trackingUrl: [image[0].url],
  }
  const account = { name: 'Ada', email: 'ada@example.com', password: PASSWORD }
  let bearer = ADMIN_KEY
  async function signUp() {
    bearer = (await shop.create('/customer-registrations', account)).token
    Object.assign(known, { email: [account.email], currentPassword: [PASSWORD] })
    return shop.client({ Authorization: `Bearer ${bearer}` })
  }
  const makers = {
    async me() {
      const customer = await signUp()
      const lines = [{ variantId: lamp.variantId, quantity: 1 }]
      const cart = (await customer.post('/carts', { lines, shippingAddress: ADDRESS })).body
      const order = await customer.post(`/carts/${cart.id}/checkout`, { expectedTotal: 100, paymentMethod: 'manual' })
      await customer.post('/carts', { lines })
      return [order.body.id, (await customer.post('/me/addresses', ADDRESS)).body.id]
    },
    'customer-sessions': async () => (await signUp()) && [],
    products: () => [lamp.id],
    variants: () => [lamp.variantId],
    categories: () => known.categoryIds,
    carts: async () => [(await cartOf(shop, [lamp])).id, (await cartOf(shop, [lamp])).id],
    async orders() {
      const orders = [await buy(shop, [[lamp, 50]]), await buy(shop, [[lamp, 50]]), await buy(shop, [lamp])]
      await pay(shop, orders[0])
      known.lineId = orders.map(({ lines }) => lines[0].id)
      known.token = [orders[2].token]
      const lines = [{ lineId: known.lineId[0], quantity: 1 }]
      known.fulfillmentId = await idsOf(`/orders/${orders[0].id}/fulfillments`, { lines })
      known.returnId = await idsOf(`/orders/${orders[0].id}/returns`, { lines, reason: 'Too dim' })
      known.emailId = ['order_confirmation']
      return orders.map(({ id }) => id)
    },
    async customers() {
      const customer = await shop.create('/customers', { name: 'Ada', email: 'ada@example.com', addresses: [ADDRESS] })
      known.addressId = [customer.addresses[0].id]
      return [customer.id]
    },
    imports: async () => [(await importFile(shop, SHEET, { dryRun: true })).id],
    discounts: () => idsOf('/discounts', { code: 'TEN', type: 'percent', percent: 10 }),
    'automatic-discounts': () => idsOf('/automatic-discounts', { name: 'Ten', type: 'percent', percent: 10 }),
    async sales() {
      Object.assign(known, { percent: [10], amount: [undefined], startsAt: [undefined], endsAt: [undefined] })
      return [
        ...(await idsOf('/sales', { name: 'Ten', percent: 10 })),
        ...(await idsOf('/sales', { name: 'Five', percent: 5 })),
      ]
    },
    redirects() {
      Object.assign(known, { path: ['/old-a', '/old-b'], target: ['/pages/about'] })
      return idsOf('/redirects', { path: '/old', target: '/pages/about' })
    },
    async home() {
      await shop.api.patch('/home/draft', { sections: [{ id: 'top', type: 'banner', title: 'Spring' }] })
      return ['top']
    },
    'tax-rates': () => idsOf('/tax-rates', { name: 'VAT', country: 'FR', percent: 20 }),
    'shipping-methods': () => idsOf('/shipping-methods', { name: 'Post', price: 500 }),
    manufacturers() {
      const responsible = {
        responsibleName: [undefined],
        responsibleAddress: [undefined],
        responsibleContact: [undefined],
      }
      Object.assign(known, { contact: ['safety@example.com'], ...responsible })
      return idsOf('/manufacturers', { name: 'Lumen', address: '5 Dock Road', contact: 'safety@example.com' })
    },
    async withdrawals() {
      await shop.api.patch('/settings', { withdrawalForm: true })
      known.orderNumber = [String((await buy(shop, [lamp])).number)]
      const declare = (orderNumber) => idsOf('/withdrawals', { name: 'Bo', orderNumber, email: 'bo@example.com' })
      return [...(await declare('999998')), ...(await declare('999999'))]
    },
    synonyms: () => idsOf('/synonyms', { words: ['sofa', 'couch'] }),
    pages: () => idsOf('/pages', { title: 'Terms' }),
    staff: () => idsOf('/staff', { email: 'ada@example.com', role: 'manager', password: PASSWORD }),
    'api-keys': () => idsOf('/api-keys', { name: 'Feed', scopes: ['catalog:read'] }),
    webhooks: () => idsOf('/webhooks', { url, events: ['order.created'] }),
    outbox: async () => (await buy(shop, [lamp])) && (await shop.listAll('/outbox')).map(({ id }) => id),
  }
  const ids = (await makers[resource]?.()) ?? []
  if (['reports', 'documents', 'returns', 'personal-data', 'erasures'].includes(resource)) {
    await makers.orders()
    const today = new Date().toISOString().slice(0, 10)
    Object.assign(known, { email: [account.email, 'bo@example.com'], from: [today], to: [today] })
  }
  return { known, ids, bearer }
}

function bodyFor({ requestBody }, values, isSpoiled) {
  const [type, { schema }] = Object.entries(requestBody?.content ?? { '': {} })[0]
  if (!type) return {}
  if (type === 'application/json')
    return { type, body: JSON.stringify(isSpoiled ? values.spoiled(schema) : values.valid(schema)) }
  const whole = type === 'text/csv' ? new TextEncoder().encode(SHEET) : PIXEL
  return { type, body: isSpoiled ? values.pick([whole.slice(0, 20), whole.toReversed(), new Uint8Array()]) : whole }
}

function requestFor(operation, values, { ids, bearer = ADMIN_KEY }) {
  const spoiled = values.pick(['nothing', 'nothing', 'body', 'body', 'parameters'])
  const asText = (value) => encodeURIComponent(String(value).toWellFormed())
  let path = operation.path
  const query = []
  for (const { in: place, name, schema, required } of operation.parameters ?? []) {
    const isSpoiled = spoiled === 'parameters' && values.chance(0.5)
    const value = isSpoiled
      ? values.spoiled(schema, name)
      : name === 'id'
        ? values.pick(ids)
        : values.valid(schema, name)
    if (place === 'path') path = path.replace(`{${name}}`, asText(value) || '-')
    if (place === 'query' && value !== undefined && (isSpoiled || values.chance(required ? 0.9 : 0.25))) {
      query.push(...[value].flat().map((item) => `${name}=${asText(item)}`))
    }
  }
  const { type, body } = bodyFor(operation, values, spoiled === 'body')
  const headers = {
    ...(values.chance(0.95) && { Authorization: `Bearer ${bearer}` }),
    ...(values.chance(0.2) && { 'Idempotency-Key': values.pick(['a', 'b']) }),
    ...(type && { 'Content-Type': values.chance(0.97) ? type : 'text/xml' }),
  }
  return [`/api/v1${path}?${query.join('&')}`, { method: operation.method.toUpperCase(), headers, body }]
}

/** An answer may not have a field that the document lacks. */
function closed(schema) {
  if (Array.isArray(schema)) return schema.map(closed)
  if (typeof schema !== 'object' || schema === null) return schema
  const inner = Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, closed(value)]))
  return schema.type === 'object' ? { additionalProperties: false, ...inner } : inner
}

function differenceFromDocument({ responses }, { status, headers, body, text }) {
  const documented = status < 500 && (responses[status] ?? responses[`${String(status)[0]}XX`])
  if (!documented) return `answered ${status}: ${text.slice(0, 300)}`
  if (!documented.content) return text === '' ? undefined : 'has a body'
  const content = documented.content[headers.get('Content-Type')?.split(';')[0]]
  if (!content) return `answered ${status} as ${headers.get('Content-Type')}`
  if (body === undefined) return undefined
  content.validator ??= z.fromJSONSchema(closed(content.schema))
  return content.validator.safeParse(body).error?.message
}

// These succeed only with Stripe set up, with a failed message, with an emailed link, in an empty shop or on Cloudflare.
// Their own tests do that.
const NEED_A_SPECIAL_SHOP = [
  'POST /orders/{id}/payment-session',
  'POST /orders/{id}/refunds/{refundId}/send',
  'POST /orders/{id}/refunds/{refundId}/drop',
  'POST /payments/problems/{id}/resolve',
  'POST /outbox/{id}/resend',
  'POST /customer-password-resets/complete',
  'POST /me/verification',
  'POST /restore',
  'POST /restore/jobs',
  'GET /restore/jobs/{id}',
  'POST /restore/point-in-time',
]

const byResource = Map.groupBy(operations, ({ tags }) => tags[0])

async function newTrial(resource) {
  const shop = await newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  const { known, ...records } = await furnish(shop, resource)
  const values = new RandomJson(seededRandom(SEED), (name, schema) => (schema.items ? undefined : known[name]))
  /** Sends requests, and tells whether any succeeded. */
  const exercise = async (operation, count, untilSuccess = false) => {
    let hasSucceeded = false
    for (let sent = 0; sent < count && !(untilSuccess && hasSucceeded); sent++) {
      const [path, init] = requestFor(operation, values, records)
      const reply = await shop.request(path, init)
      const request = `${init.method} ${path.slice(0, 200)} ${String(init.body).slice(0, 400)}`
      expect(differenceFromDocument(operation, reply), request).toBeUndefined()
      hasSucceeded ||= reply.status < 300
    }
    return hasSucceeded
  }
  return { shop, exercise }
}

// Writes come first, so that there is something to read, then deletions, and last what ends the caller's session.
const turnOf = ({ name, method }) => (name === 'POST /me/password' ? 2 : ['get', 'delete'].indexOf(method))

it.each([...byResource.keys()])('answers any request for %s as the OpenAPI document says', async (resource) => {
  const { shop, exercise } = await newTrial(resource)
  for (const operation of byResource.get(resource).toSorted((a, b) => turnOf(a) - turnOf(b))) {
    const isTriedElsewhere = NEED_A_SPECIAL_SHOP.includes(operation.name) || operation.name in PREPARED_REQUESTS
    if ((await exercise(operation, REQUESTS_PER_OPERATION)) || isTriedElsewhere) continue
    // Refusals alone would show little, and earlier requests may have deleted what this operation needs.
    expect(
      await (await newTrial(resource)).exercise(operation, 20 * REQUESTS_PER_OPERATION, true),
      `${operation.name} succeeds`,
    ).toBe(true)
  }
  await expectIntegrity(shop)
})

it('answers the requests that chance would not find as the OpenAPI document says', async () => {
  const shop = await newShop()
  const lamp = await shop.addProduct({ unitsInStock: 1000 })
  for (const [name, send] of Object.entries(PREPARED_REQUESTS)) {
    const reply = await send(shop, lamp)
    const operation = operations.find((one) => one.name === name)
    expect(reply.status, `${name} ${reply.text}`).toBeLessThan(300)
    expect(differenceFromDocument(operation, reply), name).toBeUndefined()
  }
  await expectIntegrity(shop)
})
