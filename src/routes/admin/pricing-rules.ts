import { group } from '../../http/context'
import { pagingSchema } from '../../services/core/paging'
import { shippingMethodInput } from '../../services/sales/rules/schemas'
import {
  createShippingMethod,
  deleteShippingMethod,
  getShippingMethod,
  listShippingMethods,
  updateShippingMethod,
} from '../../services/sales/rules/shipping-methods'
import { shippingMethodResource } from '../../views/admin/shipping-methods'
import { readPostalCodes, readZone, zoneEntries } from './place-form'
import { resourcePages } from './resource-pages'
import { starterShipping, starterShippingNotice } from './starter-shipping'

export { discounts } from './offers'
export { taxRates } from './tax-rates'

const shippingMethodPages = resourcePages(shippingMethodResource, {
  schemas: { query: pagingSchema, input: shippingMethodInput, patch: shippingMethodInput },
  list: listShippingMethods,
  get: getShippingMethod,
  create: createShippingMethod,
  update: updateShippingMethod,
  remove: deleteShippingMethod,
  notice: starterShippingNotice,
  read: (form, { settings }) => ({
    name: form.raw('name'),
    countries: readZone(form),
    postalCodes: readPostalCodes(form, zoneEntries(form)),
    pickup: form.checked('pickup'),
    pickupAddress: form.text('pickupAddress') ?? null,
    pickupInstructions: form.text('pickupInstructions') ?? null,
    pickupRegion: form.text('pickupRegion') ?? null,
    price: form.money('price', settings),
    pricePerKg: form.money('pricePerKg', settings) ?? 0,
    freeAbove: form.money('freeAbove', settings) ?? null,
    minWeightGrams: form.integer('minWeightGrams', settings.locale) ?? null,
    maxWeightGrams: form.integer('maxWeightGrams', settings.locale) ?? null,
    taxClass: form.text('taxClass') ?? 'standard',
    taxFollowsGoods: form.checked('taxFollowsGoods'),
  }),
})

export const shippingMethods = group().route('/starter', starterShipping).route('/', shippingMethodPages)
