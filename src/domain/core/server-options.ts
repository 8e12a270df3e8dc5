// What the `webstore serve` command and the server that it builds agree on.
import type { Variables } from './config'

export type ServerVariables = Variables & { SMTP_URL?: string; TRUSTED_PROXIES?: string; PUBLIC_URL?: string }

export type ServerOptions = {
  ip: string
  port: number
  directory: string
  variables: ServerVariables
  /** Called when one of the server's threads has died. */
  onFailure(error: Error): void
}

export type RunningServer = { port: number; stop(): Promise<void> }

export type StartServer = (options: ServerOptions) => Promise<RunningServer>
