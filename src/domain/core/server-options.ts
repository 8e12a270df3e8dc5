// What the `webstore serve` command and the server that it builds agree on.
import type { Variables } from './config'

export type ServerVariables = Variables & {
  SMTP_URL?: string
  TRUSTED_PROXIES?: string
  PUBLIC_URL?: string
  LOOSE_LIMIT_PER_MINUTE?: string | number
  TIGHT_LIMIT_PER_MINUTE?: string | number
}

export type ServerOptions = {
  ip: string
  port: number
  directory: string
  variables: ServerVariables
  /** Called when the server cannot go on: a thread has died, or another server has taken its database. */
  onFailure(error: Error): void
}

export type RunningServer = { port: number; stop(): Promise<void> }

export type StartServer = (options: ServerOptions) => Promise<RunningServer>
