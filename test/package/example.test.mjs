import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { apiAt } from '../support/api-at.mjs'
import { ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { launch, mustRun, npmStart, writeFiles } from '../support/commands.mjs'
import { freePort } from '../support/processes.mjs'
import { toReply, Visitor } from '../support/visitor'
import { ADDRESS } from './client.mjs'
import { WRONG_OPTIONS } from './example-types.mjs'
import { installProject, tarball } from './sources.mjs'
import { startPartners } from './tea-shop-partners.mjs'

const PASSWORD = 'a long pot of oolong'
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 })

let cwd, key, partners, url, staff, guest

async function startShop(script) {
  const variables = Object.entries({ ...partners.variables, DEMO: false }).flatMap((pair) => ['--var', pair.join(':')])
  return npmStart(cwd, ['--port', String(await freePort()), '--persist-to', temporaryDirectory(), ...variables], script)
}

function browser(headers) {
  const request = async (path, init) => toReply(await fetch(new URL(path, url), { ...init, redirect: 'manual' }))
  return new Visitor({ origin: url, request, newAddress: () => '127.0.0.1' }, headers)
}

const owner = () => browser({ Authorization: `Bearer ${key}` })

async function newTea(metadata) {
  const variants = [{ unitPrice: 1200, unitsInStock: 10, weightGrams: 600 }]
  const tea = await staff('/products', { name: `Sencha ${crypto.randomUUID()}`, metadata, variants })
  return { ...tea, variantId: tea.variants[0].id }
}

async function newMember() {
  const account = { name: 'Ada Byron', email: `${crypto.randomUUID()}@example.com`, password: PASSWORD }
  return { ...account, api: apiAt(url, (await guest('/customer-registrations', account)).token) }
}

async function cartOfTwo(api, input) {
  const lines = [{ variantId: (await newTea()).variantId, quantity: 2 }]
  return api('/carts', { lines, email: 'ada@example.com', shippingAddress: ADDRESS, ...input })
}

function checkOut(api, cart, paymentMethod = 'manual') {
  return api(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod })
}

async function paidOrder(api, input) {
  const order = await checkOut(api, await cartOfTwo(api, input))
  await staff(`/orders/${order.id}/payments`, { amount: order.totals.total })
  return order
}

async function memberWithPoints() {
  const member = await newMember()
  const order = await paidOrder(member.api)
  await eventually(async () => expect(await member.api('/custom/points')).toEqual({ points: 24 }))
  return { ...member, order }
}

beforeAll(async () => {
  cwd = (await installProject(await tarball())).project
  rmSync(join(cwd, 'src'), { recursive: true })
  cpSync(join(ROOT, 'examples/tea-shop'), cwd, { recursive: true })
  key = parseEnv(readFileSync(join(cwd, '.dev.vars'), 'utf8')).ADMIN_API_KEY
})

describe('the example project', () => {
  it('type-checks, and builds for deployment', async () => {
    await mustRun('npm', ['run', 'typecheck'], { cwd })
    expect(await mustRun('npm', ['run', 'deploy', '--', '--dry-run'], { cwd })).toContain('env.SHOP')
  })

  it('does not type-check with a wrong use of a seam', async () => {
    const files = WRONG_OPTIONS.map(([option], index) => [
      `src/wrong/${index}.ts`,
      `import { createStore } from 'edge-webstore'\ncreateStore({ ${option} })`,
    ])
    writeFiles(cwd, Object.fromEntries(files))
    onTestFinished(() => rmSync(join(cwd, 'src/wrong'), { recursive: true }))
    const errors = (await launch('npm', ['run', 'typecheck'], { cwd }).ended).stdout.split(/^(?=src\/)/m)
    for (const [index, [option, message]] of WRONG_OPTIONS.entries()) {
      expect.soft(errors.filter((error) => error.startsWith(files[index][0])).join(''), option).toMatch(message)
    }
  })
})

// Each restores its backup on the other platform.
describe.each([
  ['start', 'serve'],
  ['serve', 'start'],
])('the example under npm run %s', (script, otherScript) => {
  beforeAll(async () => {
    partners = await startPartners()
    const shop = await startShop(script)
    url = shop.url
    staff = apiAt(url, key)
    guest = apiAt(url)
    return () => Promise.all([shop.stop(), partners.stop()])
  })

  it('checks its fields, offers them in the admin and shows them', async () => {
    const tea = await newTea({ garden: 'Uji & Wazuka' })
    await expect(newTea({ steepMinutes: 99 })).rejects.toThrow(/422.*metadata\.steepMinutes/)
    expect((await owner().get(`/admin/products/${tea.id}`)).text).toMatch(/<input[^>]*name="metadata\.garden"/)
    expect((await browser().get(tea.url)).text).toMatch(/Garden<\/dt><dd[^>]*>Uji &amp; Wazuka/)
  })

  it('adds to one part of the product page, and keeps the rest', async () => {
    const { text } = await browser().get((await newTea({ steepMinutes: 3 })).url)
    expect(text).toMatch(/<h1[^>]*>Sencha.*name="variantId".*Steep for 3 min\./s)
  })

  it('takes a payment on a hosted page, hears of it by an event, and refunds it', async () => {
    const order = await checkOut(guest, await cartOfTwo(guest), 'kettle-pay')
    expect(order.paymentUrl).toContain(`${partners.url}/pay/`)
    const { eventStatus, successUrl } = await (await fetch(order.paymentUrl, { method: 'POST' })).json()
    expect([eventStatus, (await staff(`/orders/${order.id}`)).paymentStatus]).toEqual([200, 'paid'])
    expect(await (await fetch(successUrl)).text()).toContain(String(order.number))

    const refund = await staff(`/orders/${order.id}/refunds`, { amount: 500 })
    await eventually(async () => expect((await staff(`/orders/${order.id}`)).refunds[0].status).toBe('succeeded'))
    expect(partners.refunds).toMatchObject([{ amount: 500, idempotencyKey: refund.id }])
    expect(await staff('/integrity')).toEqual({ ok: true, problems: [] })
  })

  it('charges its calculated rate, which it offers only downtown', async () => {
    const shippingAddress = { ...ADDRESS, postalCode: '97205' }
    const order = await checkOut(
      guest,
      await cartOfTwo(guest, { shippingAddress, shippingMethodId: 'bicycle:same-day' }),
    )
    expect(order.totals.total).toBe(2400 + 600)
    expect((await cartOfTwo(guest)).shippingMethods.map(({ id }) => id)).not.toContain('bicycle:same-day')
  })

  it('holds the API and the checkout page to its rule', async () => {
    const shippingAddress = { ...ADDRESS, line1: 'PO Box 7', region: 'IL', postalCode: '62701' }
    await expect(checkOut(guest, await cartOfTwo(guest, { shippingAddress }))).rejects.toThrow(/422.*no_po_boxes/)

    const buyer = browser()
    await buyer.post('/cart/lines', { variantId: (await newTea()).variantId, quantity: 1 })
    const page = await buyer.post('/checkout?lang=fr', {
      expectedTotal: 1200,
      ...Object.fromEntries(Object.entries(shippingAddress).map(([name, value]) => [`shippingAddress.${name}`, value])),
      email: 'ada@example.com',
      paymentMethod: 'manual',
    })
    expect(page.status).toBe(422)
    expect(page.text).toContain('Nos boîtes ne tiennent pas dans une boîte postale.')
  })

  it("retries its handler from the Durable Object's alarm, and awards points once", async () => {
    // An unpaid order gives the alarm a later time as well, which must not displace the retry's.
    await checkOut(guest, await cartOfTwo(guest))
    const member = await newMember()
    const { number } = await paidOrder(member.api, { metadata: { giftMessage: 'Enjoy!' } })
    // The shop gets no request meanwhile, so nothing but its alarm can make the second attempt.
    const slips = () => partners.packingSlips.filter((slip) => slip.number === number)
    await eventually(() => expect(slips()).toHaveLength(2))
    const [first, second] = slips()
    expect(first).toEqual({ number, giftMessage: 'Enjoy!', key: expect.any(String) })
    expect(second).toEqual(first)
    expect(await member.api('/custom/points')).toEqual({ points: 24 })
  })

  it('carries its table through a backup into a new shop', async () => {
    const { email } = await memberWithPoints()
    const env = { WEBSTORE_KEY: key }
    await mustRun('npm', ['run', 'backup', '--', 'shop.ndjson', '--url', url], { cwd, env })
    const copy = await startShop(otherScript)
    onTestFinished(() => copy.stop())
    await mustRun('npm', ['run', 'restore', '--', 'shop.ndjson', '--url', copy.url], { cwd, env })
    const { token } = await apiAt(copy.url)('/customer-sessions', { email, password: PASSWORD })
    expect(await apiAt(copy.url, token)('/custom/points')).toEqual({ points: 24 })
  })

  it('has an admin page in the menu, for staff only', async () => {
    const { order } = await memberWithPoints()
    expect((await owner().get('/admin/orders')).text).toContain('href="/admin/custom/tea-club"')
    expect((await owner().get('/admin/custom/tea-club')).text).toContain(`href="/admin/orders/${order.id}"`)
    expect((await browser().get('/admin/custom/tea-club')).location).toContain('/admin/login')
  })

  it('has documented API routes that call the services', async () => {
    const { variantId } = await newTea()
    expect(Object.keys((await guest('/openapi.json')).paths).join(' ')).toMatch(/custom\/points.*custom\/tastings/)
    await expect(guest('/custom/tastings', { variantId })).rejects.toThrow('answered 401')
    await staff('/custom/tastings', { variantId })
    expect((await guest(`/variants/${variantId}`)).available).toBe(9)
  })

  it('knows the signed-in customer, and fills their cart from their own order only', async () => {
    const { email, order, api } = await memberWithPoints()
    const member = browser()
    expect((await member.get('/tea-club')).location).toContain('/customers/login')
    await member.post('/customers/login', { email, password: PASSWORD })
    expect((await member.get('/tea-club')).text).toContain('Ada Byron, you have 24 points.')
    expect((await member.post(`/tea-club/reorder/${(await paidOrder(guest)).id}`)).status).toBe(404)
    expect((await member.post(`/tea-club/reorder/${order.id}`)).location).toBe('/cart')
    expect((await api('/me/cart')).lines).toMatchObject([{ variantId: order.lines[0].variantId, quantity: 2 }])
  })

  it('speaks French, and rewords English', async () => {
    const tea = await newTea({ garden: 'Uji', steepMinutes: 3 })
    expect((await browser().get(tea.url)).text).toContain('Add to basket')
    const { text } = await browser({ 'Accept-Language': 'fr-CA' }).get(tea.url)
    expect(text).toMatch(/<html lang="fr".*Ajouter au panier.*Laissez infuser 3 min\..*Jardin/s)
  })

  it('writes its own order confirmation', async () => {
    const { number } = await checkOut(guest, await cartOfTwo(guest))
    const { data } = await staff('/outbox?kind=email')
    const previews = await Promise.all(data.map(({ id }) => owner().get(`/admin/outbox/${id}`)))
    const preview = previews.find(({ text }) => text.includes(`The kettle is on for order ${number}`))
    expect(preview.text).toContain(`${url}/tea-club`)
  })
})
