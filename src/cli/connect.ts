import { ApiError, successOf } from '../package/client.ts'
import { Failure, UsageError } from './command.ts'
import { localVariables } from './dev-vars.ts'
import { runningShops, withBasePath } from './local-shop.ts'
import { findProject } from './project.ts'
import { type Sending, send } from './send.ts'

export type Connection = {
  url: string
  /** Calls a path under /api/v1, and throws where the shop refuses. */
  call(path: string, sending?: Sending): Promise<Response>
  json<Answer>(path: string, sending?: Sending): Promise<Answer>
}

type Target = { url?: string; key?: string }

export const SHOP_OPTIONS = { url: { type: 'string' }, key: { type: 'string' } } as const

export const SHOP_HELP = `  --url URL               The shop's address, or set WEBSTORE_URL. By default, the local shop
  --key KEY               An API key, or set WEBSTORE_KEY or ADMIN_API_KEY. A local shop's key is found by itself`

const WRANGLER_DEV = 'http://localhost:8787'

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url && ['http:', 'https:'].includes(url.protocol)) return url
  throw new UsageError(`"${text}" is not an address such as https://shop.example.com.`)
}

function isLoopback({ hostname }: URL): boolean {
  return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname)
}

/** A key from this machine's files goes only to a shop on this machine. */
function locate(given: Target): { url: URL; key?: string } {
  const project = findProject()
  const running = project ? runningShops(project) : []
  if (!given.url && running.length > 1) {
    throw new UsageError(
      `Several shops run from this folder. Name one with --url: ${running.map(({ url }) => url).join(', ')}`,
    )
  }
  const url = parseUrl(given.url ?? running[0]?.url ?? WRANGLER_DEV)
  const started = running.find((shop) => {
    const { origin, port } = new URL(shop.url)
    return origin === url.origin || (isLoopback(url) && port === url.port)
  })
  const fromFile = project && isLoopback(url) ? localVariables(project).ADMIN_API_KEY : undefined
  const { ADMIN_API_KEY } = process.env
  // A shell that holds the live shop's key should still reach the local one.
  const found = given.url ? ADMIN_API_KEY || started?.key || fromFile : started?.key || ADMIN_API_KEY || fromFile
  return { url, key: given.key ?? found }
}

async function shopAt(url: URL): Promise<string> {
  const path = url.pathname.replace(/(?:\/api\/v1)?\/*$/, '')
  const address = path ? url.origin + path : await withBasePath(url.origin)
  const response = await send(`${address}/info/server`)
  const location = response.headers.get('Location')
  if (response.status >= 500) await successOf(response)
  if ((await response.text()).includes('"edge-webstore"')) return address
  const answer = location ? `a redirect to ${location}` : `status ${response.status}`
  throw new Failure(`There is no shop at ${address}: /info/server answered with ${answer}.`)
}

export async function connect(options: Target): Promise<Connection> {
  const { WEBSTORE_URL, WEBSTORE_KEY } = process.env
  const given = { url: options.url ?? (WEBSTORE_URL || undefined), key: options.key ?? (WEBSTORE_KEY || undefined) }
  const located = locate(given)
  const key = located.key?.trim()
  if (!key) throw new UsageError(`There is no key for ${located.url.origin}. Give one with --key or WEBSTORE_KEY.`)
  if (/[^ -~]/.test(key)) throw new UsageError('The key holds a character that no key has. Copy it again.')
  const url = await shopAt(located.url).catch((error: Error) => {
    if (!given.url)
      error.message += '\nStart the shop with "npm start" or "npm run serve", or give its address with --url.'
    throw error
  })

  const call: Connection['call'] = async (path, sending = {}) => {
    const headers = { Authorization: `Bearer ${key}`, ...sending.headers }
    return successOf(await send(`${url}/api/v1${path}`, { ...sending, headers })).catch((error: unknown) => {
      if (!(error instanceof ApiError) || error.status !== 401) throw error
      throw new Failure(`${url} does not accept the key. Give its own with --key or WEBSTORE_KEY.`)
    })
  }
  return { url, call, json: async (path, sending) => (await call(path, sending)).json() }
}
