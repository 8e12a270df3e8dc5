import { type Config, LOG_LEVELS, readConfig } from '../domain/core/config'
import type { Bindings } from '../integrations/bindings'
import { createLog } from '../integrations/log'
import type { Platform } from './platform'

export type Env = Bindings & { SHOP: DurableObjectNamespace; PLATFORM?: Platform }

const configs = new WeakMap<Env, Config>()

export function configOf(env: Env): Config {
  const known = configs.get(env)
  if (known) return known
  const config = readConfig(env)
  // Only a warning, because release 0.1.0 ran with any value.
  if (env.LOG_LEVEL && env.LOG_LEVEL !== config.logLevel) {
    const message = `LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}. The shop uses ${config.logLevel}.`
    createLog(config.logLevel, {})('warn', message, { given: env.LOG_LEVEL })
  }
  configs.set(env, config)
  return config
}
