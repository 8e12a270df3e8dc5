import { SEND_TIMEOUT_MS } from '../domain/core/outbox'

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
export function postJson(
  url: string,
  body: string,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Response> {
  return fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', 'User-Agent': 'edge-webstore', ...headers },
    body,
    redirect: 'manual',
    signal,
  }).catch((cause: unknown) => {
    throw new Error('The receiver could not be reached.', { cause })
  })
}
