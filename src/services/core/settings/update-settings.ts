import { sql } from 'drizzle-orm'
import { all } from '../../../db/read'
import { guard, type Statement } from '../../../db/statement'
import { invalid, ShopError } from '../../../domain/core/errors'
import { commit, retryWhenStale } from '../commit'
import type { Shop } from '../shop'
import { auditedTranslations, patchTranslations } from '../translation-fields'
import { withCheckedSelling } from './check-selling'
import { chosenSettings } from './chosen-settings'
import { settingsUnchanged, versionedSettings } from './read-settings'
import { requireOwnerForSignInRule } from './require-owner'
import type { Settings, SettingsInput, SettingsPatch } from './schemas'
import { toDocument } from './settings-document'

function noOrdersYet(): Statement {
  const message = 'The currency cannot be changed once the shop has orders.'
  const refusal = (): ShopError =>
    new ShopError(409, 'currency_locked', message, { errors: [{ field: 'currency', message }] })
  return guard(sql`NOT EXISTS (SELECT 1 FROM orders WHERE number > 0)`, refusal)
}

function noPickupAtShopAddress(): Statement {
  return guard(
    sql`NOT EXISTS (SELECT 1 FROM shipping_methods WHERE pickup AND trim(coalesce(pickup_address, '')) = '')`,
    () => invalid('address', 'Buyers pick orders up at this address. Give the pickup method one of its own first.'),
  )
}

/** `decide` is given the settings that have been set so far, and is asked again if they change meanwhile. */
export function changeSettings(shop: Shop, decide: (chosen: SettingsPatch) => SettingsInput): Promise<Settings> {
  return retryWhenStale(async () => {
    const { versioned, chosen } = await shop.db.read(all({ versioned: versionedSettings, chosen: chosenSettings }))
    const { settings: before, version } = versioned
    const { translations: translated, ...decided } = decide(chosen)
    const translations = patchTranslations(before.translations, translated)
    // The round trip drops what is undefined. A null is stored, since it too is a choice.
    const patch = withCheckedSelling(before, JSON.parse(JSON.stringify(decided)))
    requireOwnerForSignInRule(shop.actor, before, patch)
    return commit<Settings>(shop, {
      statements: [
        settingsUnchanged(version),
        ...(patch.currency && patch.currency !== before.currency ? [noOrdersYet()] : []),
        ...(before.address && patch.address?.trim() === '' ? [noPickupAtShopAddress()] : []),
        sql`INSERT INTO settings (id, document, version) VALUES (1, ${toDocument({ ...chosen, ...patch, translations })}, 1)
          ON CONFLICT (id) DO UPDATE SET document = excluded.document, version = version + 1`,
      ],
      audit: {
        action: 'settings.updated',
        subjectId: 'settings',
        before: { ...before, ...auditedTranslations(before.translations) },
        after: { ...patch, ...auditedTranslations(translations, before.translations) },
      },
      result: { ...before, ...patch, translations },
    })
  })
}

export function updateSettings(shop: Shop, patch: SettingsInput): Promise<Settings> {
  return changeSettings(shop, () => patch)
}
