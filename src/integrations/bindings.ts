import type { Variables } from '../domain/core/config'

/** What Cloudflare hands the Worker, apart from the shop's own Durable Object. */
export type Bindings = Variables & {
  EMAIL?: SendEmail
  FILES?: R2Bucket
  IMPORTS?: DurableObjectNamespace
  IMAGES?: ImagesBinding
  LOOSE_RATE_LIMIT?: RateLimit
  TIGHT_RATE_LIMIT?: RateLimit
}
