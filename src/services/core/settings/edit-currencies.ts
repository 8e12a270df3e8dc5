import type { FurtherCurrency } from '../../../domain/core/currencies'
import { invalid } from '../../../domain/core/errors'
import type { Shop } from '../shop'
import { DEFAULT_SETTINGS } from './read-settings'
import { type Settings, settingsSchema } from './schemas'
import { changeSettings } from './update-settings'

export const currencyInput = settingsSchema.shape.currencies.element

/** `replaces` is the code of the entry that is being edited. */
export function saveCurrency(shop: Shop, input: FurtherCurrency, replaces?: string): Promise<Settings> {
  return changeSettings(shop, ({ currency = DEFAULT_SETTINGS.currency, currencies: before = [] }) => {
    if (input.code === currency) throw invalid('code', `${currency} is the shop's own currency.`)
    if (input.code !== replaces && before.some(({ code }) => code === input.code)) {
      throw invalid('code', `${input.code} is listed already. Edit it instead.`)
    }
    const edited = before.map((one) => (one.code === replaces ? input : one))
    const currencies = edited.includes(input) ? edited : [...before, input]
    if (settingsSchema.shape.currencies.safeParse(currencies).success) return { currencies }
    throw invalid('code', `The shop has ${before.length} further currencies, and can have no more.`)
  })
}

export function removeCurrency(shop: Shop, removed: string): Promise<Settings> {
  return changeSettings(shop, ({ currencies = [] }) => ({
    currencies: currencies.filter(({ code }) => code !== removed),
  }))
}
