import type { Database } from '../../db/database'
import type { Statement } from '../../db/statement'
import type { Actor } from '../../domain/core/access'
import type { Config } from '../../domain/core/config'
import type { Paths } from '../../domain/core/paths'
import type { Bindings } from '../../integrations/bindings'
import type { Log } from '../../integrations/log'
import type { ShopObjects } from '../../integrations/shop-objects'
import type { AnswerNotes } from './answer-notes'
import type { ShopEvent } from './events'
import type { Project } from './project'
import type { Settings } from './settings/schemas'

/** A request that must act only once, however often it is sent. */
export type OnceOnly = { key: string; fingerprint: string; recorded: boolean }

/** Gives the outbox rows for an event, which go into the batch of the change itself. `events` are all of its events. */
export type Listener = (shop: Shop, event: ShopEvent, events: ShopEvent[]) => Statement[]

/** Everything that a service may use. There is one for each request and for each run of a background job. */
export type Shop = {
  /** The host name under SHOP_HOSTS, else `default`. */
  readonly id: string
  /** Such as `https://shop.example`, for links that leave the site. */
  readonly origin: string
  readonly config: Config
  readonly bindings: Bindings
  readonly paths: Paths
  readonly db: Database
  readonly objects: ShopObjects
  readonly log: Log
  readonly project: Project
  /** Given while making an answer that may be kept. */
  readonly notes?: AnswerNotes
  actor: Actor
  once?: OnceOnly
  now(): number
  listeners(): Promise<Listener[]>
  /** Free once anything has been read, since the settings ride along with the first read. */
  settings(): Promise<Settings>
}
