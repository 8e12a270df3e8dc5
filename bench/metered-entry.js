// Stands in front of the production bundle for bench/backup-size.mjs. Local workerd counts no subrequests, so this
// does, and prints each new record for a kind of step.
import { AsyncLocalStorage } from 'node:async_hooks'
import shop, { ShopObject as RealShopObject } from './chunks/shop-entry.js'

export { ImportObject } from './chunks/shop-entry.js'

const steps = new AsyncLocalStorage()
const records = new Map()
const counted = new WeakSet()

function count(owner, ...methods) {
  if (counted.has(owner)) return
  counted.add(owner)
  for (const method of methods) {
    const original = owner[method].bind(owner)
    owner[method] = (...args) => {
      const step = steps.getStore()
      if (step) step.subrequests++
      return original(...args)
    }
  }
}

async function metered(name, env, act) {
  count(globalThis, 'fetch')
  count(env.FILES, 'head', 'get', 'put', 'delete', 'list')
  count(env.SHOP, 'getByName')
  const step = { subrequests: 0 }
  const startedAt = Date.now()
  try {
    return await steps.run(step, act)
  } finally {
    const [subrequests, ms] = records.get(name) ?? [-1, -1]
    const record = [Math.max(subrequests, step.subrequests), Math.max(ms, Date.now() - startedAt)]
    records.set(name, record)
    if (record[0] > subrequests || record[1] > ms) console.log(`STEP ${JSON.stringify([name, ...record])}`)
  }
}

export class ShopObject extends RealShopObject {
  alarm() {
    return metered('Alarm', this.env, () => super.alarm())
  }

  perform(task, caller) {
    return metered(`Object: ${task.name}`, this.env, () => super.perform(task, caller))
  }
}

/** Far quicker than uploading them. Each is the given picture with its number at the end. */
async function seedPictures(request, env, { from, to }) {
  const picture = await request.bytes()
  for (let number = Number(from); number < Number(to); number++) {
    const bytes = await new Blob([picture, String(number)]).arrayBuffer()
    await env.FILES.put(`default/images/copy${number}.png`, bytes, { httpMetadata: { contentType: 'image/png' } })
  }
  return new Response()
}

export default {
  fetch(request, env, context) {
    const { pathname, searchParams } = new URL(request.url)
    if (pathname === '/seed') return seedPictures(request, env, Object.fromEntries(searchParams))
    const answer = () => shop.fetch(request, env, context)
    const route = /^\/api\/v1(\/(?:backup|restore)\/.+)/.exec(pathname)?.[1].replace(/\w+_\w+|\d+/g, '*')
    return route ? metered(`${request.method} ${route}`, env, answer) : answer()
  },
}
