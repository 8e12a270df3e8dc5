import { hash } from 'node:crypto'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

const GIVE_UP_AFTER_MS = 60_000

/** One attempt. Undefined if no whole answer came. `hangUp` is `mid-body`, or a delay after the body was sent. */
function attempt(url, headers, body, hangUp) {
  return new Promise((resolve) => {
    const outgoing = request(url, { method: 'POST', headers, timeout: GIVE_UP_AFTER_MS }, (answer) => {
      const reply = { status: answer.statusCode, headers: answer.headers }
      json(answer).then(
        (parsed) => resolve({ ...reply, body: parsed }),
        () => resolve(answer.complete ? { ...reply, body: {} } : undefined),
      )
    })
    outgoing.on('error', () => resolve(undefined)).on('timeout', () => outgoing.destroy())
    if (hangUp === undefined) outgoing.end(body)
    else if (hangUp === 'mid-body') outgoing.write(body.slice(0, -5), () => outgoing.destroy())
    else outgoing.end(body, () => setTimeout(() => outgoing.destroy(), hangUp))
  })
}

/** Behaves as a careful client does: it sends each POST under one idempotency key until it has a final answer. */
export class Client {
  #sent = 0

  constructor(name, random, run) {
    Object.assign(this, { name, random, run })
  }

  async post(path, fields, { key = `${this.name}-${this.#sent++}`, asStaff = false } = {}) {
    const { shop, counts } = this.run
    const body = JSON.stringify(fields)
    const headers = {
      'Content-Type': 'application/json',
      'Content-Length': Buffer.byteLength(body),
      'Idempotency-Key': key,
      // A server limits the rate of each address, and a guest's key counts only from the same one.
      'X-Forwarded-For': `127.${hash('sha1', key, 'buffer').subarray(0, 3).join('.')}`,
      ...(asStaff && { Authorization: `Bearer ${shop.key}` }),
    }
    for (const deadline = Date.now() + GIVE_UP_AFTER_MS; Date.now() < deadline; ) {
      const reply = await attempt(`${shop.url}/api/v1${path}`, headers, body, this.#hangUp())
      if (reply?.headers['idempotent-replayed']) counts.replayed++
      if (!reply) counts.unanswered++
      else if (reply.status === 503 && reply.headers['retry-after']) counts.unavailable++
      else if (reply.body.code !== 'conflict') return { ...reply, key }
      // Sooner than Retry-After asks, so that retries meet their first attempts.
      await sleep(this.random.between(5, 150))
    }
    throw new Error(`POST ${path} had no final answer within a minute`)
  }

  #hangUp() {
    if (!this.run.hangingUp || this.random.chance(0.5)) return undefined
    return this.random.chance(0.25) ? 'mid-body' : this.random.between(0, 30)
  }
}
