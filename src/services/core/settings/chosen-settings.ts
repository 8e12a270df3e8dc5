import { type Read, selectValue } from '../../../db/read'
import type { SettingsPatch } from './schemas'
import { fromDocument } from './settings-document'

/** Only the settings that someone has set, even if to their default. */
export const chosenSettings: Read<SettingsPatch> = selectValue<string>({
  sql: 'SELECT document FROM settings',
  args: [],
}).map(fromDocument)

export function hasChosenRegion({ country, currency, timeZone }: SettingsPatch): boolean {
  return Boolean(country && currency && timeZone)
}
