import { HTTPException } from 'hono/http-exception'
import { hasCode, ShopError } from '../domain/core/errors'
import { newToken } from '../domain/core/ids'
import { knownSettings } from '../services/core/settings/known-settings'
import type { Shop } from '../services/core/shop'
import { BareErrorPage, ErrorMessage, errorTitle, type Problem } from '../views/error-page'
import { ENGLISH, type Translation } from '../views/languages'
import { type Context, wantsJson } from './context'
import { translationFor, wording } from './render'
import { wishedLanguage } from './visitor-language'

const TITLES: Record<number, string> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  409: 'Conflict',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
}

function toShopError(error: unknown): ShopError | undefined {
  if (error instanceof ShopError) return error
  if (!(error instanceof HTTPException)) return undefined
  if (error.status === 400) return new ShopError(400, 'unreadable', `${error.message}.`)
  if (error.status !== 415) return undefined
  return new ShopError(
    415,
    'unsupported_media_type',
    'This Content-Type is not accepted here. Send JSON as application/json.',
  )
}

/** Anything that was not thrown for the client's eyes is logged, and the client learns only that it happened. */
function describe(error: unknown, shop?: Shop): { problem: Problem; headers: Record<string, string> } {
  const known = toShopError(error)
  if (!known || known.status === 503) shop?.log('error', 'request failed', { error })
  const { status = 500, code = 'internal_error', details = {} } = known ?? {}
  const detail = known?.message ?? 'Something went wrong on our side. Please try again.'
  const headers: Record<string, string> = { 'Cache-Control': 'no-store' }
  if (details.retryAfterSeconds) headers['Retry-After'] = String(details.retryAfterSeconds)
  if (status === 401) headers['WWW-Authenticate'] = 'Bearer'
  if (status === 405) headers.Allow = String(details.extra?.allow)
  const title = TITLES[status] ?? 'Error'
  return {
    problem: { ...details.extra, type: 'about:blank', title, status, code, detail, errors: details.errors },
    headers,
  }
}

/** Needs no database and no settings, so it can say that either is missing. */
export function plainErrorResponse(error: unknown, asJson: boolean, shop?: Shop, translation = ENGLISH): Response {
  const { problem, headers } = describe(error, shop)
  headers['Content-Type'] = asJson ? 'application/problem+json' : 'text/html; charset=UTF-8'
  if (asJson) return new Response(JSON.stringify(problem), { status: problem.status, headers })
  // The page carries its styles, since a request for a style sheet might fail as this one did.
  const nonce = newToken()
  headers['Content-Security-Policy'] =
    `default-src 'none'; style-src 'nonce-${nonce}'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'`
  const page = <BareErrorPage problem={problem} translation={translation} nonce={nonce} home={shop?.paths.home()} />
  return new Response(`<!doctype html>${page}`, { status: problem.status, headers })
}

export function answerWithProblem(error: Error, c: Context): Response {
  return plainErrorResponse(error, true, c.var.shop)
}

function signInRedirect(c: Context): Response {
  const { paths } = c.var.shop
  const { pathname, search } = new URL(c.req.url)
  return c.redirect(paths.to('/admin/login', { next: c.req.method === 'GET' ? pathname + search : undefined }), 303)
}

/** The error to report may be that a language cannot be loaded. */
function wishedTranslation(c: Context): Promise<Translation> {
  return wishedLanguage(c, knownSettings(c.var.shop.id))
    .then((language) => translationFor(c, language ?? 'en'))
    .catch(() => ENGLISH)
}

export async function answerWithPage(error: Error, c: Context, inAdmin: boolean): Promise<Response> {
  const { shop } = c.var
  const status = toShopError(error)?.status ?? 500
  const sentKey = c.req.header('Authorization') !== undefined && !c.req.header('Accept')?.includes('text/html')
  if (wantsJson(c.req.raw) || sentKey) return answerWithProblem(error, c)
  if (status === 401) return signInRedirect(c)
  if (hasCode(error, 'second_factor_required')) return c.redirect(shop.paths.admin('account', 'second-factor'), 303)
  if (status >= 500) return plainErrorResponse(error, false, shop, await wishedTranslation(c))

  const { problem, headers } = describe(error, shop)
  for (const [name, value] of Object.entries(headers)) c.header(name, value)
  c.status(status)
  try {
    return await c.render(<ErrorMessage problem={problem} inAdmin={inAdmin} />, {
      title: errorTitle(problem, inAdmin ? ENGLISH.t : await wording(c)),
      noIndex: true,
    })
  } catch (renderError) {
    return plainErrorResponse(renderError, false, shop, await wishedTranslation(c))
  }
}
