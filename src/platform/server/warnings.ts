// Settings with which a server runs, but most likely not as its owner meant.

import { type Config, shopIdsOf } from '../../domain/core/config'
import type { Log } from '../../integrations/log'
import type { DataFolder } from './data-folder'
import { smtpProblem } from './smtp'

/** A shop that opens empty looks as if its data were lost. */
export function warnOfHiddenShops(log: Log, config: Config, folder: DataFolder): void {
  const served = config.libsql ? [] : shopIdsOf(config)
  const cause = config.libsql ? 'LIBSQL_URL' : 'SHOP_HOSTS'
  for (const id of folder.storedShops().filter((each) => !served.includes(each))) {
    log('warn', `The shop in shops/${id} is not served with this ${cause}. To move it, back it up and restore it.`)
  }
}

/** Otherwise a customer's order would be the first to try the settings. */
export async function warnOfMailServer(log: Log, address: string | undefined): Promise<void> {
  const problem = address && (await smtpProblem(address))
  if (problem) log('warn', `Emails will wait, because the mail server in SMTP_URL cannot be used. ${problem}`)
}

/** Warns once, since every request would repeat it. */
export function undeclaredProxyWarner(log: Log): (peer: string) => void {
  let hasWarned = false
  return (peer) => {
    if (hasWarned) return
    hasWarned = true
    log(
      'warn',
      `${peer} sent X-Forwarded-For. If it is your proxy, add it to TRUSTED_PROXIES, or all shoppers share one rate limit.`,
    )
  }
}
