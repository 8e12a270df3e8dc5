import type { Outcome } from '../db/backend'
import type { Batch } from '../db/database'
import { type Config, readConfig } from '../domain/config'
import type { Bindings } from '../integrations/bindings'

/** What the Worker calls on a shop's Durable Object. */
export type ShopStub = { run(batch: Batch, origin: string): Promise<Outcome> }

export type Env = Bindings & { SHOP: DurableObjectNamespace }

const configs = new WeakMap<Env, Config>()

export function configOf(env: Env): Config {
  const config = configs.get(env) ?? readConfig(env)
  configs.set(env, config)
  return config
}
