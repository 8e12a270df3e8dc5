import { Hono } from 'hono'

type Settings = {
  key: string
  domain: string
  perSecond: number
  dailyQuota: number
  /** Of an email's attachments together, in base64. */
  attachmentBytes: number
  /** The account's clock, for a test that has moved its own. */
  now?: number
  /** How many of the next requests fail before, or after, the email has been accepted. */
  outages: number
  lostAnswers: number
}
type Attachment = { filename?: string; content?: unknown; path?: string }
type Email = { from?: string; to?: string[]; subject?: string; attachments?: Attachment[] }
type Account = Settings & {
  sent: { at: number; id: string; email: Email }[]
  requests: { at: number; status: number; idempotencyKey?: string }[]
  keys: Map<string, { at: number; body: string; id: string }>
}

const DAY_MS = 86_400_000
const DEFAULTS: Settings = {
  key: 're_test',
  domain: 'example.com',
  perSecond: 2,
  dailyQuota: 100,
  attachmentBytes: 40_000_000,
  outages: 0,
  lostAnswers: 0,
}

function refuse(statusCode: number, name: string, message: string): Response {
  return Response.json({ statusCode, name, message }, { status: statusCode })
}

function checkAttachments(account: Account, attachments: Attachment[]): Response | undefined {
  const isBase64 = (content: unknown): boolean => typeof content === 'string' && /^[A-Za-z0-9+/]+={0,2}$/.test(content)
  if (!attachments.every(({ content, path }) => path || isBase64(content))) {
    return refuse(422, 'invalid_attachment', 'Attachment must have either a `content` or `path`.')
  }
  const size = attachments.reduce((sum, { content = '' }) => sum + String(content).length, 0)
  return size > account.attachmentBytes ? new Response('Payload too large', { status: 413 }) : undefined
}

function checkEmail(account: Account, { from, to, subject }: Email): Response | undefined {
  if (!from || !to || !subject) return refuse(422, 'missing_required_field', 'Missing `from`, `to` or `subject` field.')
  if (!to.every((address) => /^[!-?A-~]+@[\w.-]+$/.test(address) && !address.endsWith('.invalid'))) {
    return refuse(422, 'validation_error', 'Invalid `to` field.')
  }
  const domain = /@([^@>]+)>?$/.exec(from)?.[1]
  return domain === account.domain
    ? undefined
    : refuse(403, 'validation_error', `The ${domain} domain is not verified.`)
}

function send(account: Account, headers: Headers, body: string, at: number): Response {
  const [authorization, key] = [headers.get('Authorization'), headers.get('Idempotency-Key')]
  if (!authorization) return refuse(401, 'missing_api_key', 'Missing API Key')
  if (authorization !== `Bearer ${account.key}`) return refuse(401, 'validation_error', 'API key is invalid')
  if (account.outages-- > 0) return refuse(500, 'application_error', 'An unexpected error occurred.')
  if (key !== null && (key === '' || key.length > 256)) {
    return refuse(400, 'invalid_idempotency_key', 'The key must be between 1-256 chars.')
  }
  const earlier = key ? account.keys.get(key) : undefined
  if (earlier && at - earlier.at < DAY_MS) {
    if (earlier.body === body) return Response.json({ id: earlier.id })
    return refuse(409, 'invalid_idempotent_request', 'Same idempotency key used with a different request payload.')
  }
  const email: Email = JSON.parse(body)
  const refusal = checkEmail(account, email) ?? checkAttachments(account, email.attachments ?? [])
  if (refusal) return refusal
  if (account.sent.filter((sent) => at - sent.at < DAY_MS).length >= account.dailyQuota) {
    return refuse(429, 'daily_quota_exceeded', 'You have reached your daily email sending quota.')
  }
  const id = crypto.randomUUID()
  account.sent.push({ at, id, email })
  if (key) account.keys.set(key, { at, body, id })
  return account.lostAnswers-- > 0 ? new Response('Bad gateway', { status: 502 }) : Response.json({ id })
}

function sendWithinRate(account: Account, headers: Headers, body: string): Response {
  const at = account.now ?? Date.now()
  const left = account.perSecond - account.requests.filter((past) => at - past.at < 1000 && past.status !== 429).length
  const tooMany = `Too many requests. You can only make ${account.perSecond} requests per second.`
  const response = left > 0 ? send(account, headers, body, at) : refuse(429, 'rate_limit_exceeded', tooMany)
  response.headers.set('ratelimit-limit', String(account.perSecond))
  response.headers.set('ratelimit-remaining', String(Math.max(left - 1, 0)))
  response.headers.set('ratelimit-reset', '1')
  if (left <= 0) response.headers.set('retry-after', '1')
  account.requests.push({ at, status: response.status, idempotencyKey: headers.get('Idempotency-Key') ?? undefined })
  return response
}

/** Resend's `POST /emails` for an account under `/NAME`. A PUT there changes the account, and a GET shows it. */
export function resend(): Hono {
  const accounts = new Map<string, Account>()
  const named = (name: string): Account => {
    const account = accounts.get(name) ?? { ...DEFAULTS, sent: [], requests: [], keys: new Map() }
    accounts.set(name, account)
    return account
  }
  return new Hono()
    .get('/:name', (c) => c.json(named(c.req.param('name'))))
    .put('/:name', async (c) => {
      Object.assign(named(c.req.param('name')), await c.req.json())
      return c.json({})
    })
    .post('/:name/emails', async (c) =>
      sendWithinRate(named(c.req.param('name')), c.req.raw.headers, await c.req.text()),
    )
}
