import { once } from 'node:events'
import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { Failure } from './command.ts'

export type Sending = {
  method?: string
  headers?: Record<string, string>
  body?: Blob
  onSent?(bytes: number): void
  /** How long the shop may stay silent. */
  patienceMinutes?: number
}

async function* chunksOf({ body, onSent }: Sending): AsyncGenerator<Uint8Array> {
  let sent = 0
  for await (const chunk of body?.stream() ?? []) {
    yield chunk
    sent += chunk.length
    onSent?.(sent)
  }
}

function toResponse(answer: IncomingMessage): Response {
  const headers = Object.entries(answer.headers).map(([name, value]): [string, string] => [name, String(value)])
  const isEmpty = [204, 304].includes(answer.statusCode ?? 0)
  if (isEmpty) answer.resume()
  const body = isEmpty ? null : (Readable.toWeb(answer) as unknown as ReadableStream)
  return new Response(body, { status: answer.statusCode, headers })
}

/** Like fetch, which cannot wait over five minutes for a restore. It follows no redirect, so a key stays put. */
export async function send(address: string, sending: Sending = {}): Promise<Response> {
  const { method = 'GET', headers, body, patienceMinutes = 5 } = sending
  const url = new URL(address)
  const request = (url.protocol === 'https:' ? https : http).request(url.href, {
    method,
    headers: { 'User-Agent': 'edge-webstore', ...headers, ...(body && { 'Content-Length': body.size }) },
    timeout: patienceMinutes * 60_000,
    agent: false,
  })
  request.on('timeout', () => request.destroy(new Error(`it was silent for ${patienceMinutes} minutes`)))
  // A refusal can arrive while the body is still on its way, and it says more than the broken pipe that follows.
  request.on('error', () => {})
  pipeline(chunksOf(sending), request).catch((error: Error) => request.destroy(error))
  try {
    const [answer] = await once(request, 'response')
    return toResponse(answer)
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException
    throw new Failure(`No answer from ${url.origin}: ${code === 'ECONNREFUSED' ? 'nothing runs there' : message}.`)
  }
}
