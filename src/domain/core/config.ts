import { adviceOf, type WithAdvice } from './advice'
import { type ShopError, unavailable } from './errors'
import { type Placement, readPlacement } from './placement'

export type Variables = {
  COOKIE_SECRET?: string
  COOKIE_SECRET_PREVIOUS?: string
  ADMIN_API_KEY?: string
  DEMO?: string | boolean
  LIBSQL_URL?: string
  LIBSQL_AUTH_TOKEN?: string
  LIBSQL_READ_URL?: string
  BASE_PATH?: string
  SHOP_HOSTS?: string
  SHOP_LOCATION?: string
  SHOP_JURISDICTION?: string
  LOG_LEVEL?: string
  STRIPE_SECRET_KEY?: string
  STRIPE_WEBHOOK_SECRET?: string
  STRIPE_CHECKOUT_DOMAIN?: string
  STRIPE_API_URL?: string
  EMAIL_FROM?: string
  RESEND_API_KEY?: string
  RESEND_API_URL?: string
  VIES_API_URL?: string
  WEBHOOKS_ALLOW_LOOPBACK?: string | boolean
}

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const
export type LogLevel = (typeof LOG_LEVELS)[number]

export type Config = Placement & {
  /** The first one signs; all are accepted. */
  cookieSecrets: [string, ...string[]]
  adminApiKey: string
  demo: boolean
  /** Empty, or a prefix such as `/webstore`. */
  basePath: string
  /** Empty where one shop answers on any host. */
  hosts: string[]
  libsql?: { url: string; readUrl?: string; authToken?: string }
  logLevel: LogLevel
  webhooksAllowLoopback: boolean
}

const ONLY_SHOP = 'default'
const SHOP_PLACEHOLDER = '{shop}'

export function misconfigured(message: string): ShopError {
  return unavailable('misconfigured', message)
}

function isOn(flag: string | boolean | undefined): boolean {
  return String(flag) === 'true'
}

function requireSecret(
  variables: Variables & WithAdvice,
  name: 'COOKIE_SECRET' | 'ADMIN_API_KEY',
  length: number,
): string {
  const value = variables[name]
  if (typeof value === 'string' && value.length >= length) return value
  const problem = value ? `shorter than ${length} characters` : 'not set'
  throw misconfigured(`${name} is ${problem}. ${adviceOf(variables).missingSecret(name)}`)
}

function readBasePath(value = ''): string {
  const path = `/${value}`.replace(/\/+/g, '/').replace(/\/$/, '')
  if (/^(?:\/[\w~-][\w.~-]*)*$/.test(path)) return path
  throw misconfigured('BASE_PATH must be a path of letters, digits and hyphens, such as /webstore.')
}

/** `{shop}` becomes the host name with hyphens for dots, which is a valid database name on Turso and sqld. */
export function databaseUrlFor(url: string, shopId: string): string {
  return url.replaceAll(SHOP_PLACEHOLDER, shopId.replaceAll('.', '-'))
}

function readLibsql(variables: Variables, hosts: string[]): Config['libsql'] {
  const { LIBSQL_URL: url, LIBSQL_READ_URL: readUrl, LIBSQL_AUTH_TOKEN: authToken } = variables
  if (!url && readUrl) throw misconfigured('LIBSQL_READ_URL needs LIBSQL_URL, the address of the primary.')
  if (!url) return undefined
  for (const [name, value] of Object.entries({ LIBSQL_URL: url, LIBSQL_READ_URL: readUrl })) {
    if (!value) continue
    if (!/^(?:https?|libsql):\/\/./.test(value))
      throw misconfigured(`${name} must start with libsql://, https:// or http://.`)
    if (new Set(hosts.map((host) => databaseUrlFor(value, host))).size < hosts.length) {
      throw misconfigured(
        `Two shops in SHOP_HOSTS would share one database. Put ${SHOP_PLACEHOLDER} in ${name}, where it stands for each shop's host name.`,
      )
    }
  }
  return { url, readUrl: readUrl || undefined, authToken: authToken || undefined }
}

export function readConfig(variables: Variables & WithAdvice): Config {
  const hosts = [
    ...new Set(
      (variables.SHOP_HOSTS ?? '')
        .toLowerCase()
        .split(/[\s,]+/)
        .filter(Boolean),
    ),
  ]
  const badHost = hosts.find((host) => !/^[a-z0-9.-]+$/.test(host))
  if (badHost) throw misconfigured(`SHOP_HOSTS takes host names without a scheme or port, not "${badHost}".`)
  const placement = readPlacement(
    { location: variables.SHOP_LOCATION, jurisdiction: variables.SHOP_JURISDICTION },
    { location: 'SHOP_LOCATION', jurisdiction: 'SHOP_JURISDICTION' },
  )
  if (typeof placement === 'string') throw misconfigured(placement)
  const previous = variables.COOKIE_SECRET_PREVIOUS
  return {
    cookieSecrets: [requireSecret(variables, 'COOKIE_SECRET', 32), ...(previous ? [previous] : [])],
    adminApiKey: requireSecret(variables, 'ADMIN_API_KEY', 1),
    demo: isOn(variables.DEMO),
    basePath: readBasePath(variables.BASE_PATH),
    hosts,
    ...placement,
    libsql: readLibsql(variables, hosts),
    webhooksAllowLoopback: isOn(variables.WEBHOOKS_ALLOW_LOOPBACK),
    logLevel: LOG_LEVELS.find((level) => level === variables.LOG_LEVEL) ?? 'info',
  }
}

export function shopIdsOf({ hosts }: Config): string[] {
  return hosts.length > 0 ? hosts : [ONLY_SHOP]
}

/** Undefined for a host that has no shop. */
export function shopIdFor(config: Config, hostname: string): string | undefined {
  if (config.hosts.length === 0) return ONLY_SHOP
  return config.hosts.includes(hostname) ? hostname : undefined
}
