import { type Config, readConfig } from '../domain/core/config'
import type { Bindings } from '../integrations/bindings'
import type { Platform } from './platform'

export type Env = Bindings & { SHOP: DurableObjectNamespace; PLATFORM?: Platform }

const configs = new WeakMap<Env, Config>()

export function configOf(env: Env): Config {
  const config = configs.get(env) ?? readConfig(env)
  configs.set(env, config)
  return config
}
