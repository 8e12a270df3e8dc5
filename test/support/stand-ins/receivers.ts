import { Hono } from 'hono'

/** `hang` holds the request until the receiver is given new answers. */
type Answer = number | 'hang' | { status: number; retryAfter: string }
type Received = { path: string; headers: Record<string, string>; body: string }
type Receiver = { answers: Answer[]; received: Received[]; release: (() => void)[] }

/** Records what is posted under `/NAME`, and gives the answers that were put there in turn, then 200. */
export function receivers(): Hono {
  const byName = new Map<string, Receiver>()
  const named = (name: string): Receiver => {
    const receiver = byName.get(name) ?? { answers: [], received: [], release: [] }
    byName.set(name, receiver)
    return receiver
  }
  return new Hono()
    .get('/:name', (c) => c.json(named(c.req.param('name')).received))
    .put('/:name', async (c) => {
      const receiver = named(c.req.param('name'))
      receiver.answers = await c.req.json()
      for (const release of receiver.release.splice(0)) release()
      return c.json({})
    })
    .post('/:name/*', async (c) => {
      const name = c.req.param('name')
      const receiver = named(name)
      const headers = Object.fromEntries(c.req.raw.headers)
      receiver.received.push({ path: c.req.path, headers, body: await c.req.text() })
      const answer = receiver.answers.shift() ?? 200
      if (answer === 'hang') await new Promise<void>((release) => receiver.release.push(release))
      if (typeof answer === 'object') {
        return new Response('Later.', { status: answer.status, headers: { 'Retry-After': answer.retryAfter } })
      }
      const status = answer === 'hang' ? 200 : answer
      return Response.json({ message: 'As planned.' }, { status, headers: { Location: `/receivers/${name}/moved` } })
    })
}
