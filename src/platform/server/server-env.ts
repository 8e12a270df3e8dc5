import { misconfigured } from '../../domain/core/config'
import type { ServerVariables } from '../../domain/core/server-options'
import type { Env } from '../env'
import type { Backstage } from './backstage'
import type { DataFolder } from './data-folder'
import { DiskBucket } from './disk-bucket'
import { publicFetch } from './public-fetch'
import { rateLimit } from './rate-limit'
import { resizer } from './resizer'
import { serverAdvice } from './server-advice'
import { ServerPlatform } from './server-platform'
import { smtpSender } from './smtp'

function mailerFor({ SMTP_URL, EMAIL_FROM }: ServerVariables): Env['MAILER'] {
  if (!SMTP_URL) return undefined
  if (!EMAIL_FROM) throw misconfigured('SMTP_URL needs EMAIL_FROM, the address that emails come from.')
  if (!/^[^\s<>@]+@[^\s<>@]+$/.test(EMAIL_FROM)) {
    throw misconfigured(
      "EMAIL_FROM must be a bare address, such as orders@example.com. The sender's name is the shop's.",
    )
  }
  return smtpSender(SMTP_URL, EMAIL_FROM)
}

/** What a server hands the shop in place of Cloudflare's bindings. Each thread has its own. */
export function serverEnv(
  variables: ServerVariables,
  folder: DataFolder,
  backstage: Backstage,
): { env: Env; close(): void } {
  const files = new DiskBucket(folder.files)
  const platform = new ServerPlatform(backstage, variables.LIBSQL_URL ? undefined : folder)
  const env = {
    ...variables,
    PLATFORM: platform,
    PLATFORM_ADVICE: serverAdvice,
    FILES: files,
    IMAGES: resizer,
    MAILER: mailerFor(variables),
    PUBLIC_FETCH: publicFetch,
    LOOSE_RATE_LIMIT: rateLimit(variables, 'LOOSE_LIMIT_PER_MINUTE'),
    TIGHT_RATE_LIMIT: rateLimit(variables, 'TIGHT_LIMIT_PER_MINUTE'),
  }
  return {
    // Projects are typed against Cloudflare's bindings, of which these have the methods that the shop uses.
    env: env as unknown as Env,
    close() {
      platform.close()
      files.close()
    },
  }
}
