import { sql } from 'drizzle-orm'
import { guard, type Statement } from '../../db/statement'
import { ShopError } from '../../domain/errors'
import { commit, retryWhenStale } from '../commit'
import type { Shop } from '../shop'
import { settingsUnchanged, versionedSettings } from './read-settings'
import type { Settings, SettingsPatch } from './schemas'

function noOrdersYet(): Statement {
  const message = 'The currency cannot be changed once the shop has orders.'
  const refusal = (): ShopError =>
    new ShopError(409, 'currency_locked', message, { errors: [{ field: 'currency', message }] })
  return guard(sql`NOT EXISTS (SELECT 1 FROM orders)`, refusal)
}

export function updateSettings(shop: Shop, patch: SettingsPatch): Promise<Settings> {
  return retryWhenStale(async () => {
    const { settings: before, version } = await shop.db.read(versionedSettings)
    const document = JSON.stringify(patch)
    return commit<Settings>(shop, {
      statements: [
        settingsUnchanged(version),
        ...(patch.currency && patch.currency !== before.currency ? [noOrdersYet()] : []),
        sql`INSERT INTO settings (id, document, version) VALUES (1, ${document}, 1)
          ON CONFLICT (id) DO UPDATE SET document = json_patch(document, excluded.document), version = version + 1`,
      ],
      audit: { action: 'settings.updated', subjectId: 'settings', before, after: patch },
      result: { ...before, ...JSON.parse(document) },
    })
  })
}
