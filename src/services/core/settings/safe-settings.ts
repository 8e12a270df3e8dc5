import { sql } from 'drizzle-orm'
import { selectValue } from '../../../db/read'
import { hasEuConsumerLaw, isEuMember, mustConfirmTerms } from '../../../domain/core/consumer-law'
import type { Shop } from '../shop'
import { CONSUMER_RULES, type ConsumerRule } from './consumer-rules'
import { DEFAULT_SETTINGS } from './read-settings'
import type { Settings, SettingsPatch } from './schemas'
import { changeSettings } from './update-settings'

export type SafeSetting = {
  [Name in keyof Settings]: { name: Name; value: Settings[Name]; label: string; effect: string }
}[keyof Settings] & {
  /** Whether it is for a shop in this country. Left out, it is for all. */
  fits?: (country: string) => boolean
}

const UNPAID_UNITS = 50

function consumerRule(name: ConsumerRule, fits = hasEuConsumerLaw): SafeSetting {
  return { name, value: true, ...CONSUMER_RULES[name], fits }
}

/**
 * Settings that a shop should have, but whose defaults keep an earlier release's behavior. First-run set-up
 * switches them on, and an older shop's dashboard offers each until someone has set it either way.
 */
const SAFE_SETTINGS: SafeSetting[] = [
  {
    name: 'closestZoneOnly',
    value: true,
    label: 'Offer only the closest shipping zone',
    effect: 'A buyer in Hawaii then pays your Hawaii rate, and cannot choose a cheaper one for the US or everywhere.',
  },
  {
    name: 'maxUnpaidUnits',
    value: UNPAID_UNITS,
    label: `Limit each buyer to ${UNPAID_UNITS} units in unpaid orders`,
    effect: 'A stranger then cannot hold all your stock without paying. Raise the limit if you sell in bulk.',
  },
  {
    name: 'strictAddresses',
    value: true,
    label: 'Check addresses that come through the API',
    effect: 'Postal codes and regions must then fit their country, as at checkout.',
  },
  {
    name: 'reverseCharge',
    value: true,
    label: 'Ask business buyers for a VAT id',
    effect: 'A business in another EU country then pays no VAT once its id is verified.',
    fits: isEuMember,
  },
  consumerRule('withdrawalForm'),
  consumerRule('termsInConfirmation', mustConfirmTerms),
  consumerRule('guaranteeNotice'),
  consumerRule('lowestPriceNotice'),
  consumerRule('unitPrices'),
  consumerRule('productSafety'),
]

export function undecidedSafeSettings(chosen: SettingsPatch): SafeSetting[] {
  const { country = DEFAULT_SETTINGS.country } = chosen
  return SAFE_SETTINGS.filter(({ name, fits }) => !(name in chosen) && (fits?.(country) ?? true))
}

export function safeValues(chosen: SettingsPatch): SettingsPatch {
  return Object.fromEntries(undecidedSafeSettings(chosen).map(({ name, value }) => [name, value]))
}

/** A shop that has orders is already in use, and so is asked first. */
export async function protectNewShop(shop: Shop): Promise<void> {
  if (await shop.db.read(selectValue(sql`SELECT 1 FROM orders WHERE number > 0 LIMIT 1`))) return
  await changeSettings(shop, safeValues)
}

/** An offered setting that is not accepted is set to its default, which is how the shop knows not to ask again. */
export function answerSafeSettings(shop: Shop, answer: { offered: string[]; accepted: string[] }): Promise<Settings> {
  return changeSettings(shop, (chosen) =>
    Object.fromEntries(
      undecidedSafeSettings(chosen)
        .filter(({ name }) => answer.offered.includes(name))
        .map(({ name, value }) => [name, answer.accepted.includes(name) ? value : DEFAULT_SETTINGS[name]]),
    ),
  )
}
