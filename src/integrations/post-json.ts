import { SEND_TIMEOUT_MS } from '../domain/core/outbox'
import { PrivateAddress } from '../domain/core/public-address'
import type { PublicFetch } from './bindings'

/** Gives up on work that takes too long. It clears its timer, which would keep a Durable Object awake and billed. */
export async function withinTimeout<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController()
  const { promise: timedOut, reject } = Promise.withResolvers<never>()
  const timer = setTimeout(() => {
    reject(new Error(`No answer within ${SEND_TIMEOUT_MS / 1000} seconds.`))
    controller.abort()
  }, SEND_TIMEOUT_MS)
  try {
    return await Promise.race([work(controller.signal), timedOut])
  } finally {
    clearTimeout(timer)
  }
}

/** Never follows a redirect, which could lead to an address that was not checked. */
export const plainFetch: PublicFetch = (address, request) => fetch(address, { ...request, redirect: 'manual' })

/** Keeps the one cause that a merchant can act on, and hides the rest, which could tell of the shop's network. */
export function unreachable(who: string, cause: unknown): Error {
  return cause instanceof PrivateAddress ? cause : new Error(`The ${who} could not be reached.`, { cause })
}

export function postJson(
  url: string,
  { body, headers, signal }: { body: string; headers: Record<string, string>; signal: AbortSignal },
  send = plainFetch,
): Promise<Response> {
  const allHeaders = { 'Content-Type': 'application/json', 'User-Agent': 'edge-webstore', ...headers }
  return send(url, { method: 'POST', headers: allHeaders, body, signal }).catch((cause: unknown) => {
    throw unreachable('receiver', cause)
  })
}
