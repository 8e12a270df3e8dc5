import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { methodNotAllowed } from 'hono/method-not-allowed'
import { getPath } from 'hono/utils/url'
import { notFound, ShopError } from '../domain/core/errors'
import { privateByDefault } from './access'
import { identifyByBearer, identifyBySession } from './authenticate'
import type { AppEnv, Context, Middleware } from './context'
import { answerWithPage, answerWithProblem } from './errors'
import { sameSiteForms } from './page-security'
import { asProjectFailure, superviseProjectRoute } from './project-routes'

/** A part of the shop that is loaded as a whole, on its first request. */
export type Area = {
  routes: Hono<AppEnv>
  /** Sets `c.render`. An area without it speaks JSON only. */
  layout?: Middleware
  isAdmin?: boolean
  /** Its routes are a project's own, whose faults are named as such. */
  isProjects?: boolean
}

const preflight = cors({ maxAge: 86_400 })

/**
 * Any site may call the API: it takes no cookies, so a browser adds nothing that the caller does not already have.
 * Hono's middleware answers only preflights here, because it would copy every other response to add these headers.
 */
const anyOrigin: Middleware = async (c, next) => {
  if (c.req.method === 'OPTIONS') return preflight(c, next)
  await next()
  c.res.headers.set('Access-Control-Allow-Origin', '*')
  c.res.headers.set('Access-Control-Expose-Headers', '*')
}

export function buildArea(
  { routes, layout, isAdmin = false, isProjects = false }: Area,
  basePath: string,
  openShop: Middleware,
): Hono<AppEnv> {
  const app = new Hono<AppEnv>({ getPath: (request) => getPath(request).slice(basePath.length) || '/' })
  const answerError = (error: Error, c: Context): Response | Promise<Response> =>
    layout ? answerWithPage(error, c, isAdmin) : answerWithProblem(error, c)
  const wrongMethod = methodNotAllowed({
    app,
    onMethodNotAllowed: (c, methods) => {
      const allow = methods.join(', ')
      return answerError(
        new ShopError(405, 'method_not_allowed', `This address takes ${allow}.`, { extra: { allow } }),
        c,
      )
    },
  })
  app.use(
    openShop,
    ...(layout ? [layout, sameSiteForms, identifyByBearer, identifyBySession] : [anyOrigin, identifyByBearer]),
  )
  app.use(wrongMethod, privateByDefault)
  if (isProjects) app.use(superviseProjectRoute)
  app.route('/', routes)
  app.notFound((c) => answerError(notFound('This address'), c))
  app.onError((error, c) => answerError(c.var.isProjectRoute ? asProjectFailure(error) : error, c))
  return app
}
