import { sql } from 'drizzle-orm'
import { commit, retryWhenStale } from '../commit'
import type { Shop } from '../shop'
import { settingsUnchanged, versionedSettings } from './read-settings'
import type { Settings, SettingsPatch } from './schemas'

export function updateSettings(shop: Shop, patch: SettingsPatch): Promise<Settings> {
  return retryWhenStale(async () => {
    const { settings: before, version } = await shop.db.read(versionedSettings)
    const document = JSON.stringify(patch)
    return commit<Settings>(shop, {
      statements: [
        settingsUnchanged(version),
        sql`INSERT INTO settings (id, document, version) VALUES (1, ${document}, 1)
          ON CONFLICT (id) DO UPDATE SET document = json_patch(document, excluded.document), version = version + 1`,
      ],
      audit: { action: 'settings.updated', subjectId: 'settings', before, after: patch },
      result: { ...before, ...JSON.parse(document) },
    })
  })
}
