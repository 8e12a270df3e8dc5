import type { Hono } from 'hono'
import { matchedRoutes } from 'hono/route'
import { GUEST } from './domain/core/access'
import { type Config, shopIdFor } from './domain/core/config'
import { notFound } from './domain/core/errors'
import { languagePrefix } from './domain/core/paths'
import { type Area, buildArea } from './http/area'
import { cachedAnswer, cacheKeyOf, keepAnswer } from './http/caching'
import { type AppEnv, type Middleware, wantsJson } from './http/context'
import { plainErrorResponse } from './http/errors'
import { addHsts, redirectToHttps } from './http/https'
import { languageAt, mayBeInLanguage, pathsOf } from './http/language-address'
import { addSecurityHeaders, formTargetsOf } from './http/page-security'
import { PROJECT_PREFIX } from './http/project-routes'
import { responseCache } from './http/response-cache'
import { configOf, type Env } from './platform/env'
import { openShop } from './platform/open-shop'
import { shareWithObjects } from './platform/store-project'
import { Project, type ProjectOptions } from './services/core/project'
import { knownSettings } from './services/core/settings/known-settings'
import type { Theme } from './views/page'

export type StoreOptions = Theme &
  ProjectOptions & {
    /** Your own storefront routes, or a function that loads them. They come first, so they can replace the shop's. */
    routes?: Hono<AppEnv> | (() => Promise<Hono<AppEnv>>)
  }

export type Store = { fetch(request: Request, env: Env, context: ExecutionContext): Promise<Response> }

/** Each is imported on its first request, so that starting the Worker costs little. */
export const areas = {
  api: async (): Promise<Area> => (await import('./routes/api')).apiArea,
  admin: async (): Promise<Area> => (await import('./routes/admin')).adminArea,
  shop: async ({ routes }: StoreOptions = {}): Promise<Area> =>
    (await import('./routes/shop')).shopArea(typeof routes === 'function' ? await routes() : routes),
}

/** Apart from the shop's own, so that those keep working whatever a project's code does. */
const projectAreas = {
  projectApi: async (project: Project): Promise<Area> =>
    (await import('./routes/api/project-api')).projectApiArea(project),
  projectAdmin: async (project: Project): Promise<Area> =>
    (await import('./routes/admin/project-admin')).projectAdminArea(project),
}

type AreaName = keyof typeof areas | keyof typeof projectAreas

function areaOf(path: string): AreaName {
  if (`${path}/`.startsWith(`/api/v1${PROJECT_PREFIX}/`)) return 'projectApi'
  if (`${path}/`.startsWith(`/admin${PROJECT_PREFIX}/`)) return 'projectAdmin'
  if (/^\/api(?:\/|$)/.test(path)) return 'api'
  return /^\/(?:admin(?:\/|$)|market\/(?:products\/add|update\/stock)$)/.test(path) ? 'admin' : 'shop'
}

/** Cloudflare notes the request's path beside each entry, and a cart's id in it is that cart's key. */
function levelOf(status: number, route = ''): 'error' | 'info' | 'debug' {
  if (status >= 500) return 'error'
  return route.includes('/carts/:id') ? 'debug' : 'info'
}

function shopMiddleware(theme: Theme, project: Project, language?: string): Middleware {
  return async (c, next) => {
    const env = c.env as Env
    const { hostname, origin } = new URL(c.req.url)
    const requestId = crypto.randomUUID()
    const id = shopIdFor(configOf(env), hostname) ?? ''
    const paths = pathsOf(configOf(env).basePath, language, knownSettings(id))
    const shop = openShop(env, { id, origin, actor: GUEST, project, requestId, paths })
    const startedAt = Date.now()
    c.set('shop', shop)
    c.set('theme', theme)
    await next()

    const { headers, status } = c.res
    headers.set('X-Request-Id', requestId)
    if (c.var.isPersonal || !headers.has('Cache-Control')) headers.set('Cache-Control', 'no-store')
    addSecurityHeaders(headers, formTargetsOf(c))
    // The route's pattern rather than the address, which can hold a cart's id or an order's token.
    const request = {
      method: c.req.method,
      route: matchedRoutes(c).find(({ method }) => method !== 'ALL')?.path,
      status,
      actor: shop.actor.id,
    }
    shop.log(levelOf(status, request.route), 'request', {
      ...request,
      durationMs: Date.now() - startedAt,
      ...shop.db.usage,
    })
  }
}

/** Where a trimmed or padded address leads: into the base path, and without a trailing slash. */
function tidiedPath(pathname: string, { basePath }: Config): string | undefined {
  if (pathname === '/') return basePath || undefined
  return pathname.endsWith('/') ? `/${pathname.split('/').filter(Boolean).join('/')}` : undefined
}

function answerFailure(request: Request, error: unknown): Response {
  const response = plainErrorResponse(error, wantsJson(request) || /\/(?:api\/v1|info)\//.test(request.url))
  if (response.status >= 500) console.error(error)
  addSecurityHeaders(response.headers)
  return response
}

export function createStore(options: StoreOptions = {}): Store {
  const project = new Project(options)
  // The package's own entry makes a store without options, and may be evaluated after a project's.
  if (Object.keys(options).length > 0) shareWithObjects(project)
  const built = new Map<string, Hono<AppEnv>>()

  function loadArea(area: AreaName): Promise<Area> {
    return area === 'projectApi' || area === 'projectAdmin' ? projectAreas[area](project) : areas[area](options)
  }

  async function appFor(area: AreaName, basePath: string, language?: string): Promise<Hono<AppEnv>> {
    const prefix = basePath + languagePrefix(language)
    const key = `${area} ${basePath} ${language}`
    const app = built.get(key) ?? buildArea(await loadArea(area), prefix, shopMiddleware(options, project, language))
    built.set(key, app)
    return app
  }

  /** The settings say which languages have addresses. Those last read decide, so that a page still takes one read. */
  async function answerInShop(request: Request, env: Env, context: ExecutionContext, id: string): Promise<Response> {
    const { basePath } = configOf(env)
    const { origin, pathname } = new URL(request.url)
    const path = pathname.slice(basePath.length)
    const expected = (): string | undefined => languageAt(path, knownSettings(id))
    if (!expected() && mayBeInLanguage(path, (await appFor('shop', basePath)).routes)) {
      await openShop(env, { id, origin, actor: GUEST, project }).settings()
    }
    const language = expected()
    const response = await (await appFor('shop', basePath, language)).fetch(request, env, context)
    if (expected() === language || !['GET', 'HEAD'].includes(request.method)) return response
    return (await appFor('shop', basePath, expected())).fetch(request, env, context)
  }

  async function dispatch(request: Request, env: Env, context: ExecutionContext): Promise<Response> {
    const toHttps = redirectToHttps(request)
    if (toHttps) return toHttps
    const config = configOf(env)
    const { hostname, pathname, search } = new URL(request.url)
    const shopId = shopIdFor(config, hostname)
    if (!shopId) throw notFound('A shop on this host')
    const cacheKey = cacheKeyOf(request)
    const kept = cacheKey && cachedAnswer(request, cacheKey, knownSettings(shopId))
    if (kept) return kept

    const tidied = ['GET', 'HEAD'].includes(request.method) && tidiedPath(pathname, config)
    if (tidied)
      return new Response(null, { status: 301, headers: { Location: tidied + search, 'Cache-Control': 'no-cache' } })
    if (!`${pathname}/`.startsWith(`${config.basePath}/`)) throw notFound('This address')

    const store = cacheKey && responseCache.reserve(shopId, cacheKey)
    const area = areaOf(pathname.slice(config.basePath.length))
    const response = await (area === 'shop'
      ? answerInShop(request, env, context, shopId)
      : (await appFor(area, config.basePath)).fetch(request, env, context))
    return store ? keepAnswer(request, response, store) : response
  }

  return {
    async fetch(request, env, context) {
      const response = await dispatch(request, env, context).catch((error: unknown) => answerFailure(request, error))
      return addHsts(request, response)
    },
  }
}
