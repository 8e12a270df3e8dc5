import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { formForCountry } from '../../http/read-address'
import { settingsPatch } from '../../services/core/settings/schemas'
import { updateSettings } from '../../services/core/settings/update-settings'
import { withCheckedRegion } from '../../services/sales/rules/require-region'
import { SettingsPage } from '../../views/admin/settings'
import type { FormState } from '../../views/components/form-state'
import { readShopLocality } from './place-form'

const TEXTS = ['name', 'tagline', 'address', 'taxId', 'country', 'timeZone', 'currency', 'locale']

/** A box that was left alone, or that an older form lacks, is no answer to the dashboard's offer. */
function ifChanged(form: FormReader, name: string): boolean | undefined {
  return form.checked(name) === form.checked(`${name}Was`) ? undefined : form.checked(name)
}

function readSettings(form: FormReader, locale: string): object {
  return {
    ...Object.fromEntries(TEXTS.map((name) => [name, form.raw(name)])),
    email: form.text('email') ?? null,
    ...readShopLocality(form),
    pricesIncludeTax: form.checked('pricesIncludeTax'),
    lowStockThreshold: form.integer('lowStockThreshold', locale),
    stockDisplay: form.text('stockDisplay'),
    closestZoneOnly: ifChanged(form, 'closestZoneOnly'),
    returnRequests: ifChanged(form, 'returnRequests'),
    returnWindowDays: form.integer('returnWindowDays', locale),
    // These are on the Payments page, but an older form still sends them here.
    paymentInstructions: form.list('paymentInstructions')[0],
    manualPaymentDays: form.integer('manualPaymentDays', locale),
  }
}

function showSettings(c: Context, form?: FormState): Promise<Response> {
  return c.render(<SettingsPage form={form} />, { title: 'Settings' })
}

export const settings = group()
  .get('/', allow('settings:read'), (c) => showSettings(c))
  .post('/', allow('settings:write'), async (c) => {
    const { shop } = c.var
    const unsaved = await formForCountry(c)
    if (unsaved) return showSettings(c, unsaved)
    return submit(c, {
      schema: settingsPatch,
      read: async (form) => readSettings(form, (await shop.settings()).locale),
      act: async (patch) => updateSettings(shop, await withCheckedRegion(shop, patch)),
      done: () => redirectWithFlash(c, shop.paths.admin('settings'), 'The settings were saved.'),
      again: (form) => showSettings(c, form),
    })
  })
