import { expect, it } from 'vitest'
import { currencyOf, localeOf, timeZoneOf } from '../../../src/domain/core/regions'
import { settingsPatch } from '../../../src/services/core/settings/schemas'
import { countryChoices } from '../../../src/views/components/countries'

it('suggests only settings that the shop accepts, for every country', () => {
  for (const { value: country } of countryChoices('en')) {
    const suggested = { currency: currencyOf(country), locale: localeOf(country, []), timeZone: timeZoneOf(country) }
    expect.soft(settingsPatch.safeParse(suggested).success, JSON.stringify(suggested)).toBe(true)
  }
})

it("takes the merchant's own time zone only if it is in the country", () => {
  expect(timeZoneOf('US', 'America/Denver')).toBe('America/Denver')
  expect(timeZoneOf('FR', 'America/Denver')).toBe('Europe/Paris')
})
