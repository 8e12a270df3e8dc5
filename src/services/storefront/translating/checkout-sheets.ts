import { settingsPatch } from '../../core/settings/schemas'
import { updateSettings } from '../../core/settings/update-settings'
import { type ShippingMethod, shippingMethodInput } from '../../sales/rules/schemas'
import { getShippingMethod, listShippingMethods, updateShippingMethod } from '../../sales/rules/shipping-methods'
import { kindOf } from './arrangement-sheets'
import type { Sheet, SheetKind } from './sheet'

function shippingSheet({ id, name, pickup, pickupInstructions, translations }: ShippingMethod): Sheet {
  return {
    id,
    name,
    texts: [
      { path: ['name'], label: 'Name', original: name },
      {
        path: ['pickupInstructions'],
        label: 'Instructions',
        original: pickup ? pickupInstructions : null,
        format: 'lines',
      },
    ],
    translations,
    input: shippingMethodInput.shape.translations,
    save: (shop, patch) => updateShippingMethod(shop, id, { translations: patch }),
  }
}

export const shippingSheets: SheetKind = {
  title: 'Shipping',
  readScope: 'settings:read',
  writeScope: 'settings:write',
  async list(shop, paging) {
    const page = await listShippingMethods(shop, paging)
    return { ...page, data: page.data.map(shippingSheet) }
  },
  get: async (shop, id) => shippingSheet(await getShippingMethod(shop, id)),
}

export const paymentSheets = kindOf('Payment', async (shop) => {
  const { manualPaymentName, paymentInstructions, translations } = await shop.settings()
  const sheet: Sheet = {
    id: 'manual',
    name: 'Manual payment',
    texts: [
      { path: ['manualPaymentName'], label: 'Name', original: manualPaymentName },
      { path: ['paymentInstructions'], label: 'Instructions', original: paymentInstructions, format: 'lines' },
    ],
    translations,
    input: settingsPatch.shape.translations,
    save: (shop, patch) => updateSettings(shop, { translations: patch }),
  }
  return [sheet]
})
