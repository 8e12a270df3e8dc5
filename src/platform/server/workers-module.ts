// What `cloudflare:workers` is on a server. A project's entry exports the Durable Object classes, which are never
// constructed here, and its own code may use `env` and `waitUntil`.
import { PendingWork } from './pending-work'

export class DurableObject {}

export const env: Record<string, unknown> = {}

export const pending = new PendingWork()

export const waitUntil = pending.add
