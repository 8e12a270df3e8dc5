import type { WithAdvice } from '../domain/core/advice'
import type { Variables } from '../domain/core/config'
import type { EmailSender } from './email-message'

/** A project's own variables and bindings, which it declares by adding to this. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface ProjectBindings {}

// Mapped, because an interface is not taken for a record.
type Declared = { [Name in keyof ProjectBindings]: ProjectBindings[Name] }

/** The part of Cloudflare's Images binding that the shop uses. */
export type Resizer = {
  input(picture: ReadableStream): {
    transform(size: { width: number; height?: number; fit: 'scale-down' }): {
      output(form: {
        format: 'image/webp' | 'image/png'
        quality?: number
        anim?: boolean
      }): Promise<{ response(): Response }>
    }
  }
}

/** Calls an address that a user gave. It never follows a redirect. */
export type PublicFetch = (
  address: string,
  request: { method: string; headers: Record<string, string>; body?: string; signal: AbortSignal },
) => Promise<Response>

/** What the platform hands the shop, apart from the way to its database. */
export type Bindings = Variables &
  WithAdvice &
  Declared & {
    EMAIL?: SendEmail
    FILES?: R2Bucket
    IMPORTS?: DurableObjectNamespace
    IMAGES?: ImagesBinding
    LOOSE_RATE_LIMIT?: RateLimit
    TIGHT_RATE_LIMIT?: RateLimit
    /** Only on a server. */
    MAILER?: EmailSender
    /** Only on a server, since a Worker cannot reach a private network. */
    PUBLIC_FETCH?: (allowing: { loopback: boolean }) => PublicFetch
  }
