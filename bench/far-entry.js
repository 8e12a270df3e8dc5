// Stands in front of the production bundle for bench/edge.mjs. It puts the database far away, counts the trips there,
// and gives the isolates a Cache API to share, which bare workerd lacks.
import shop from './chunks/shop-entry.js'

export { ImportObject, ShopObject } from './chunks/shop-entry.js'

let trips = 0
let farEnv

function far(stub, oneWayMs) {
  const call = async (method, args) => {
    trips++
    await scheduler.wait(oneWayMs)
    const answer = await stub[method](...args)
    await scheduler.wait(oneWayMs)
    return answer
  }
  return new Proxy(
    {},
    {
      get:
        (_, method) =>
        (...args) =>
          call(method, args),
    },
  )
}

function cacheAt(url) {
  const addressOf = (key) => `${url}/${encodeURIComponent(key)}`
  return {
    put: (key, response) => fetch(addressOf(key), { method: 'PUT', body: response.body, headers: response.headers }),
    async match(key) {
      const response = await fetch(addressOf(key))
      return response.status === 200 ? response : undefined
    },
  }
}

function setUp(env) {
  caches.open = async () => cacheAt(env.CACHE_URL)
  return { ...env, SHOP: { getByName: (...args) => far(env.SHOP.getByName(...args), env.ROUND_TRIP_MS / 2) } }
}

export default {
  fetch(request, env, context) {
    if (request.url.endsWith('/trips')) return Response.json(trips)
    farEnv ??= setUp(env)
    // Each isolate has a port of its own, but the shop has one address.
    return shop.fetch(new Request(request.url.replace(/:\d+/, ''), request), farEnv, context)
  },
}
