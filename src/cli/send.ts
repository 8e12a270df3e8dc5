import { once } from 'node:events'
import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import type { Socket } from 'node:net'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { ApiError } from '../package/client.ts'
import { Failure } from './command.ts'

const PAUSES_MS = [1_000, 3_000, 10_000]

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

/** A shop may refuse an upload and hang up before its end. Node would drop the refusal along with the failed write. */
function readOnAfterBrokenPipe(socket: Socket): void {
  const write = socket._write.bind(socket)
  socket._write = (chunk, encoding, done) => write(chunk, encoding, () => done())
  socket._writev = undefined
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
    // Browsers take any name under localhost for this machine, but not every resolver does.
    hostname: url.hostname.replace(/^.+\.localhost$/, 'localhost').replace(/^\[|\]$/g, ''),
    headers: {
      Host: url.host,
      'User-Agent': 'edge-webstore',
      ...headers,
      ...(body && { 'Content-Length': body.size }),
    },
    timeout: patienceMinutes * 60_000,
    agent: false,
  })
  request.on('timeout', () => request.destroy(new Error(`it was silent for ${patienceMinutes} minutes`)))
  request.on('socket', readOnAfterBrokenPipe)
  // Once the answer has begun, a failure shows in its body.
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

/** For a call that is safe to repeat. A refusal is final; a broken connection or a 5xx is not. */
export async function retrying<Result>(call: () => Promise<Result>, [pause, ...later] = PAUSES_MS): Promise<Result> {
  return call().catch(async (error: unknown) => {
    if (!pause || (error instanceof ApiError && error.status < 500)) throw error
    await sleep(pause)
    return retrying(call, later)
  })
}
