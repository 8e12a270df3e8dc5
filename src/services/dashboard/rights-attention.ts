import { sql } from 'drizzle-orm'
import { all, constant, type Read, selectRaw, selectValue } from '../../db/read'
import type { AttentionItem } from '../../domain/core/attention'
import { mustShowTax } from '../../domain/core/consumer-law'
import { isInEu, parseVatId } from '../../domain/sales/vat-id'
import type { Settings } from '../core/settings/schemas'
import type { Shop } from '../core/shop'
import { countWithdrawals } from '../sales/withdrawals/find-withdrawals'
import { MOST_COUNTED, tally } from './tally'

export function withdrawalAttention({ paths }: Shop): Read<AttentionItem[]> {
  return countWithdrawals(sql`resolved_at IS NULL`, MOST_COUNTED + 1).map((count) => {
    const message = `${tally(count, 'withdrawal is', 'withdrawals are')} waiting for you. Look before you ship.`
    return count > 0 ? [{ code: 'withdrawal_open', message, url: paths.admin('withdrawals') }] : []
  })
}

function missingPages(settings: Settings): Read<string[]> {
  const needed = [
    ...(settings.termsInConfirmation || settings.termsTickBox ? ['terms'] : []),
    ...(settings.termsInConfirmation || settings.withdrawalForm ? ['withdrawal'] : []),
  ]
  if (needed.length === 0) return constant([])
  return selectRaw<{ policy: string }>(sql`SELECT policy FROM pages WHERE published AND body <> ''`).map((pages) =>
    needed.filter((wanted) => !pages.some(({ policy }) => policy === wanted)),
  )
}

/** Where a consumer rule is switched on, or goes with the shop's country, but cannot do its work. */
export function consumerRuleAttention({ paths }: Shop, settings: Settings): Read<AttentionItem[]> {
  const lacksNotice = settings.guaranteeNotice
    ? selectValue<number>(sql`SELECT NOT EXISTS (SELECT 1 FROM guarantee_notice WHERE language = '')`)
    : constant(0)
  return all({ pages: missingPages(settings), lacksNotice }).map(({ pages, lacksNotice }) => {
    const items: AttentionItem[] = pages.map((policy) => ({
      code: `no_${policy}_page`,
      message: `Buyers cannot read your ${policy === 'terms' ? 'terms' : 'withdrawal policy'}. Publish a page, and mark it as that.`,
      url: paths.admin('pages'),
    }))
    if (lacksNotice) {
      const message = 'The notice of the legal guarantee is not shown, because you have not uploaded its picture.'
      items.push({ code: 'no_guarantee_notice', message, url: paths.admin('settings', 'consumer-rules') })
    }
    if (mustShowTax(settings.country) && !settings.pricesIncludeTax) {
      const message = 'Your prices are without tax. In your country, consumers must see prices that include it.'
      items.push({ code: 'prices_without_tax', message, url: paths.admin('settings') })
    }
    if (settings.reverseCharge && isInEu(settings.country) && !parseVatId(settings.taxId)) {
      const message =
        'Businesses in other EU countries can buy without VAT, but their invoices would lack your VAT id. Enter it as your tax id.'
      items.push({ code: 'no_vat_id', message, url: paths.admin('settings') })
    }
    return items
  })
}
