import { type Config, readConfig } from '../domain/core/config'
import type { Bindings } from '../integrations/bindings'

export type Env = Bindings & { SHOP: DurableObjectNamespace }

const configs = new WeakMap<Env, Config>()

export function configOf(env: Env): Config {
  const config = configs.get(env) ?? readConfig(env)
  configs.set(env, config)
  return config
}
