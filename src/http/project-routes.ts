// The admin pages and API routes that a project adds.
import type { OpenAPIHono } from '@hono/zod-openapi'
import type { Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { SECOND_MS } from '../domain/core/durations'
import { ShopError, unavailable } from '../domain/core/errors'
import { callProject } from '../services/core/project'
import type { IconName } from '../views/admin/kit/icon'
import type { AppEnv, Middleware } from './context'

/** Below `/admin` and `/api/v1`. The shop never has a route there, so no release can clash with a project's. */
export const PROJECT_PREFIX = '/custom'

export type AdminMenuEntry = {
  label: string
  /** The page's path within `adminRoutes`, such as `/reviews`. Its access rule decides who sees the entry. */
  path: string
  icon?: IconName
}

declare module '../services/core/project' {
  interface Seams {
    /** Pages in the admin's layout, below `/admin/custom`. Make them with `group()`. */
    adminRoutes: Hono<AppEnv>
    /** Entries in the admin's menu for pages of `adminRoutes`. */
    adminMenu: AdminMenuEntry[]
    /** Routes below `/api/v1/custom`. Make them with `apiGroup()` and `route()`. */
    apiRoutes: OpenAPIHono<AppEnv>
  }
}

const ROUTE = "The project's route"
const TIME_ALLOWED_MS = 30 * SECOND_MS

export const superviseProjectRoute: Middleware = async (c, next) => {
  c.set('isProjectRoute', true)
  await callProject(ROUTE, next, TIME_ALLOWED_MS)
}

export function asProjectFailure(error: Error): Error {
  const isRefusal = error instanceof ShopError || error instanceof HTTPException
  return isRefusal ? error : unavailable('extension_failed', `${ROUTE} failed.`, error)
}
