export async function toReply(response) {
  const bytes = new Uint8Array(await response.arrayBuffer())
  const text = new TextDecoder().decode(bytes)
  const isJson = /application\/(?:problem\+)?json/.test(response.headers.get('Content-Type') ?? '')
  const { status, headers } = response
  return {
    status,
    headers,
    bytes,
    text,
    body: isJson && text ? JSON.parse(text) : undefined,
    location: headers.get('Location'),
  }
}

/** A browser without JavaScript: it keeps cookies, sends Origin with forms, and follows redirects only when told. */
export class Visitor {
  cookies = new Map()

  constructor(shop, headers = {}) {
    this.shop = shop
    this.headers = { Accept: 'text/html', 'CF-Connecting-IP': shop.newAddress(), ...headers }
  }

  async request(path, init = {}) {
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ')
    const headers = { ...this.headers, ...(cookie && { Cookie: cookie }), ...init.headers }
    const reply = await this.shop.request(path, { ...init, headers })
    for (const line of reply.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)
      if (/Max-Age=0/i.test(line)) this.cookies.delete(name)
      else this.cookies.set(name, value)
    }
    return reply
  }

  get(path, headers = {}) {
    return this.request(path, { headers })
  }

  /** A field's value may be a list, or a File. */
  post(path, fields = {}, headers = {}) {
    const entries = Object.entries(fields).flatMap(([name, value]) => [value].flat().map((item) => [name, item]))
    const body = entries.some(([, value]) => value instanceof File) ? new FormData() : new URLSearchParams()
    for (const [name, value] of entries) body.append(name, value)
    return this.request(path, { method: 'POST', body, headers: { Origin: this.shop.origin, ...headers } })
  }

  async follow(reply) {
    const { location, status, text } = await reply
    if (!location) throw new Error(`Expected a redirect, got ${status}: ${text.slice(0, 2000)}`)
    const next = await this.get(location)
    return next.location ? this.follow(next) : next
  }
}

/** The one-time token of a page's first form. */
export function onceTokenOf(page) {
  return /name="_once" value="(\w+)"/.exec(page.text)[1]
}

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" }

export function unescapeHtml(html) {
  return html.replace(/&(?:amp|lt|gt|quot|#39);/g, (entity) => ENTITIES[entity])
}
