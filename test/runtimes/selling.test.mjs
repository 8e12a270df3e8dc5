import { once } from 'node:events'
import { createServer } from 'node:http'
import { imageSize } from 'image-size'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { ADDRESS, call, listAll, placeOrder } from '../support/node-api.mjs'
import { png } from '../support/png.mjs'
import { RUNTIMES, startServer } from '../support/server.mjs'
import { startSmtp } from '../support/smtp.mjs'

const AT_ONCE = 100
const OWNER = { email: 'owner@example.com', role: 'owner', password: 'correct horse battery' }

describe.each(Object.keys(RUNTIMES))('on %s', (runtime) => {
  let shop, smtp, vars
  const startAgain = async () => {
    shop = await startServer({ runtime, vars, directory: shop?.directory, port: shop?.port })
  }
  const addProduct = async (name, unitsInStock) =>
    call(shop, '/products', { name, variants: [{ unitPrice: 1000, unitsInStock }] })

  beforeAll(async () => {
    smtp = await startSmtp()
    vars = { SMTP_URL: smtp.url, EMAIL_FROM: 'shop@example.com', WEBHOOKS_ALLOW_LOOPBACK: 'true' }
    await startAgain()
  })
  afterAll(() => Promise.all([shop?.stop(), smtp.stop()]))

  it('names its runtime, has no demo, and compresses its pages', async () => {
    expect((await (await fetch(`${shop.url}/info/server`)).json()).runtime.toLowerCase()).toContain(runtime)
    expect(await listAll(shop, '/products')).toEqual([])
    const page = await fetch(`${shop.url}/market/products`, { headers: { 'Accept-Encoding': 'gzip' } })
    expect([page.headers.get('Content-Encoding'), await page.text()]).toEqual([
      'gzip',
      expect.stringContaining('</html>'),
    ])
  })

  it('refuses a second server on the same data', async () => {
    await expect(startServer({ runtime, directory: shop.directory })).rejects.toThrow(/ended with 1.*Another server/s)
  })

  it('signs staff in, stores a picture and resizes it', async () => {
    await call(shop, '/staff', OWNER)
    const signIn = { method: 'POST', body: new URLSearchParams(OWNER), redirect: 'manual' }
    expect((await fetch(`${shop.url}/admin/login`, signIn)).headers.getSetCookie().join()).toContain('staff_session=')
    const upload = { method: 'POST', body: png(900, 300), headers: { 'Content-Type': 'image/png' } }
    const { url } = await call(shop, '/logo', undefined, upload)
    const resized = await (await fetch(new URL(`${url}?width=480`, shop.url))).bytes()
    expect(imageSize(resized)).toMatchObject({ type: 'webp', width: 480, height: 160 })
  })

  it('sends an invoice by SMTP, and a webhook', async () => {
    const hosts = []
    const receiver = createServer((request, response) => response.end(String(hosts.push(request.headers.host))))
    await once(receiver.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => receiver.close())
    const host = `localhost:${receiver.address().port}`
    await call(shop, '/webhooks', { url: `http://${host}/hook`, events: ['order.paid'] })
    const { variants } = await addProduct('Kettle', 1)
    const order = await placeOrder(shop, [{ variantId: variants[0].id, quantity: 1 }])
    await call(shop, `/orders/${order.id}/payments`, { amount: 1000 })
    await expect.poll(() => smtp.received.map(({ source }) => source).join()).toContain('application/pdf')
    await expect.poll(() => hosts).toEqual([host])
  })

  it('finishes the import of a catalog after a kill', async () => {
    const rows = Array.from({ length: 2000 }, (_, at) => `Mug ${at},MUG-${at},4.50,3`)
    const body = `name,sku,price,stock\n${rows.join('\n')}`
    const { id } = await call(shop, '/imports', undefined, {
      method: 'POST',
      body,
      headers: { 'Content-Type': 'text/csv' },
    })
    await shop.stop()
    await startAgain()
    await expect.poll(async () => call(shop, `/imports/${id}?wait=5`)).toMatchObject({ status: 'done', created: 2000 })
    expect((await call(shop, '/products?q=mug+1999')).data[0].variants[0]).toMatchObject({
      unitPrice: 450,
      available: 3,
    })
  })

  it('sells 100 units to 1,000 buyers, each once, although it is killed halfway', async () => {
    const [{ id: variantId }] = (await addProduct('Lamp', 100)).variants
    const waiting = []
    const together = (act) => Promise.all(Array.from({ length: AT_ONCE }, act))
    await together(async (_, lane) => {
      for (let turn = 0; turn < 1000 / AT_ONCE; turn++) {
        const email = `buyer-${lane}-${turn}@example.com`
        waiting.push(
          await call(shop, '/carts', { lines: [{ variantId, quantity: 1 }], email, shippingAddress: ADDRESS }),
        )
      }
    })

    const sold = []
    const refusals = []
    let restarting
    await together(async () => {
      for (let cart = waiting.pop(); cart; ) {
        const json = { expectedTotal: 1000, paymentMethod: 'manual' }
        const answer = await shop
          .api(`/carts/${cart.id}/checkout`, { json })
          .then((reply) => reply.json())
          .catch(() => undefined)
        if (!answer) {
          await restarting
          continue
        }
        if (answer.code) refusals.push(answer.code)
        else if (sold.push(answer.id) === 50) restarting = shop.stop().then(startAgain)
        cart = waiting.pop()
      }
    })
    await restarting

    expect(refusals).toEqual(Array(900).fill('out_of_stock'))
    const orders = (await listAll(shop, '/orders')).filter(({ lines }) => lines[0].variantId === variantId)
    expect(orders.map(({ id }) => id).sort()).toEqual(sold.sort())
    expect(await call(shop, `/variants/${variantId}`)).toMatchObject({ available: 0, unitsInOrder: 100 })
    expect(await call(shop, '/integrity')).toEqual({ ok: true, problems: [] })
  })

  it('answers the request that it has begun before it stops on SIGTERM', async () => {
    const { readable, writable } = new TransformStream()
    const writer = writable.getWriter()
    const headers = { 'Content-Type': 'application/json' }
    const reply = shop.api('/pages', { method: 'POST', body: readable, duplex: 'half', headers })
    await writer.write(Buffer.from('{"title":'))
    await call(shop, '/settings')
    const ended = shop.end()
    await expect
      .poll(() =>
        fetch(shop.url).then(
          () => 'open',
          () => 'closed',
        ),
      )
      .toBe('closed')
    await writer.write(Buffer.from('"Terms"}'))
    await writer.close()
    expect([(await reply).status, await ended]).toEqual([201, 0])
  })
})
