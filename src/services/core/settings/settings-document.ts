// The settings as they are stored. SQL cannot fold accents, so the city's key is kept beside it for finding its rates.
import { cityKey } from '../../../domain/core/addresses/city-key'
import type { SettingsPatch } from './schemas'

export function toDocument(chosen: SettingsPatch): string {
  return JSON.stringify({ ...chosen, cityKey: chosen.city ? cityKey(chosen.city) : undefined })
}

export function fromDocument(document: string | null | undefined): SettingsPatch {
  const { cityKey: _, ...chosen } = JSON.parse(document ?? '{}')
  return chosen
}
