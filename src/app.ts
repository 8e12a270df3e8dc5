import type { Hono } from 'hono'
import { matchedRoutes } from 'hono/route'
import { UPLOADS_FOLDER } from './domain/catalog/uploads'
import { GUEST } from './domain/core/access'
import { type Config, shopIdFor } from './domain/core/config'
import { notFound } from './domain/core/errors'
import { languagePrefix } from './domain/core/paths'
import { type Area, buildArea } from './http/area'
import { isAnonymous } from './http/cache-keys'
import { type AppEnv, type Middleware, wantsJson } from './http/context'
import { plainErrorResponse } from './http/errors'
import { addHsts, redirectToHttps } from './http/https'
import { languageAt, mayBeInLanguage, pathsOf } from './http/language-address'
import { addSecurityHeaders, formTargetsOf } from './http/page-security'
import { PROJECT_PREFIX } from './http/project-routes'
import { answerPage, makeAndKeep } from './platform/cache/answer-page'
import { answerPicture } from './platform/cache/answer-picture'
import { type EdgeCache, isolateCache } from './platform/cache/edge-cache'
import { SharedCache } from './platform/cache/shared-cache'
import type { Visit } from './platform/cache/visit'
import { lookingAt, type Reading } from './platform/cache/watch-connection'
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

/** It only spares these a look at the shared cache. What is kept is up to each route. */
const NEVER_KEPT = /\/(?:carts?|checkout|customers|orders|admin|assets|info)(?:\/|$)/

const readings = new WeakMap<Request, Reading>()

function shopMiddleware(theme: Theme, project: Project, cache: EdgeCache, language?: string): Middleware {
  return async (c, next) => {
    const env = c.env as Env
    const { hostname, origin } = new URL(c.req.url)
    const requestId = crypto.randomUUID()
    const id = shopIdFor(configOf(env), hostname) ?? ''
    const paths = pathsOf(configOf(env).basePath, language, knownSettings(id))
    const reading = readings.get(c.req.raw)
    const shop = openShop(env, { id, origin, actor: GUEST, project, requestId, paths, cache, reading })
    const startedAt = Date.now()
    c.set('shop', shop)
    c.set('theme', theme)
    await next()

    const { headers, status } = c.res
    headers.set('X-Request-Id', requestId)
    if (c.get('isPersonal') || !headers.has('Cache-Control')) headers.set('Cache-Control', 'no-store')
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
  return storeWith(isolateCache, options)
}

/** Stores with caches of their own behave as separate isolates do. */
export function storeWith(cache: EdgeCache, options: StoreOptions = {}): Store {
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
    const app =
      built.get(key) ?? buildArea(await loadArea(area), prefix, shopMiddleware(options, project, cache, language))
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
      await openShop(env, { id, origin, actor: GUEST, project, cache }).settings()
    }
    const language = expected()
    const response = await (await appFor('shop', basePath, language)).fetch(request, env, context)
    if (expected() === language || !['GET', 'HEAD'].includes(request.method)) return response
    return (await appFor('shop', basePath, expected())).fetch(request, env, context)
  }

  async function dispatch(
    request: Request,
    env: Env,
    context: ExecutionContext,
    answerVisit = answerPage,
  ): Promise<Response> {
    const toHttps = redirectToHttps(request)
    if (toHttps) return toHttps
    const config = configOf(env)
    const { hostname, origin, pathname, search } = new URL(request.url)
    const shopId = shopIdFor(config, hostname)
    if (!shopId) throw notFound('A shop on this host')
    const tidied = ['GET', 'HEAD'].includes(request.method) && tidiedPath(pathname, config)
    if (tidied)
      return new Response(null, { status: 301, headers: { Location: tidied + search, 'Cache-Control': 'no-cache' } })
    if (!`${pathname}/`.startsWith(`${config.basePath}/`)) throw notFound('This address')

    const path = pathname.slice(config.basePath.length)
    const area = areaOf(path)
    const answer = async (): Promise<Response> =>
      area === 'shop'
        ? answerInShop(request, env, context, shopId)
        : (await appFor(area, config.basePath)).fetch(request, env, context)
    if (request.method !== 'GET' || !isAnonymous(request)) return answer()

    const [watch, sharing] = [cache.watch(shopId, env), cache.sharing()]
    const shared = sharing && new SharedCache(sharing, origin, watch.deployment)
    const visit: Visit = {
      request,
      context,
      shopId,
      isApi: area !== 'shop',
      project,
      watch,
      answers: cache.answers,
      shared: NEVER_KEPT.test(path) ? undefined : shared,
      make(reading) {
        readings.set(request, reading)
        return answer()
      },
      renew: (again) => dispatch(again, env, context, makeAndKeep),
      look: () =>
        openShop(env, {
          id: shopId,
          origin,
          actor: GUEST,
          project,
          cache,
          reading: lookingAt(watch.ledger),
        }).settings(),
    }
    return shared && path.startsWith(`${UPLOADS_FOLDER}/`) ? answerPicture(visit, shared) : answerVisit(visit)
  }

  return {
    async fetch(request, env, context) {
      const response = await dispatch(request, env, context).catch((error: unknown) => answerFailure(request, error))
      return addHsts(request, response)
    },
  }
}
