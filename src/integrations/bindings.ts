import type { Variables } from '../domain/core/config'

/** A project's own variables and bindings, which it declares by adding to this. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface ProjectBindings {}

// Mapped, because an interface is not taken for a record.
type Declared = { [Name in keyof ProjectBindings]: ProjectBindings[Name] }

/** What Cloudflare hands the Worker, apart from the shop's own Durable Object. */
export type Bindings = Variables &
  Declared & {
    EMAIL?: SendEmail
    FILES?: R2Bucket
    IMPORTS?: DurableObjectNamespace
    IMAGES?: ImagesBinding
    LOOSE_RATE_LIMIT?: RateLimit
    TIGHT_RATE_LIMIT?: RateLimit
  }
