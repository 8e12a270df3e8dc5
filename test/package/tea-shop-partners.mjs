import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'

const KEY = 'a-key-for-kettle-pay'

/** The example's made-up payment service and warehouse, on loopback. The warehouse fails each order's first message. */
export async function startPartners() {
  const pages = new Map()
  const refunds = []
  const packingSlips = []

  async function pay(page) {
    page.state = 'paid'
    const event = await fetch(page.webhookUrl, { method: 'POST', body: new URLSearchParams({ page: page.id }) })
    return [200, { eventStatus: event.status, successUrl: page.successUrl }]
  }

  function warehouse(slip, key) {
    const isRepeat = packingSlips.some(({ number }) => number === slip.number)
    packingSlips.push({ ...slip, key })
    return [isRepeat ? 200 : 503, {}]
  }

  function answer({ url: path, headers }, body) {
    const [, resource, id, action] = path.split('/')
    if (resource === 'warehouse') return warehouse(body, headers['idempotency-key'])
    if (resource === 'pay') return pay(pages.get(id))
    if (headers.authorization !== `Bearer ${KEY}`) return [401, {}]
    if (resource === 'refunds') {
      refunds.push(body)
      return [201, { id: `refund-${body.idempotencyKey}`, status: 'succeeded' }]
    }
    if (!id) {
      const id = crypto.randomUUID()
      pages.set(id, { ...body, id, url: `${url}/pay/${id}`, state: 'open' })
      return [201, pages.get(id)]
    }
    const page = pages.get(id)
    if (action === 'cancel' && page?.state === 'open') page.state = 'expired'
    return page ? [200, page] : [404, {}]
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request, JSON.parse((await text(request)) || '{}'))
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const url = `http://127.0.0.1:${server.address().port}`
  const variables = { KETTLE_PAY_URL: url, KETTLE_PAY_KEY: KEY, WAREHOUSE_URL: `${url}/warehouse` }
  return { url, variables, refunds, packingSlips, stop: () => server.close().closeAllConnections() }
}
