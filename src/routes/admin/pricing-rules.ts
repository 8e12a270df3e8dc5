import { group } from '../../http/context'
import { pagingSchema } from '../../services/core/paging'
import { shippingMethodInput, taxRateInput } from '../../services/sales/rules/schemas'
import {
  createShippingMethod,
  deleteShippingMethod,
  getShippingMethod,
  listShippingMethods,
  updateShippingMethod,
} from '../../services/sales/rules/shipping-methods'
import {
  createTaxRate,
  deleteTaxRate,
  getTaxRate,
  listTaxRates,
  updateTaxRate,
} from '../../services/sales/rules/tax-rates'
import { shippingMethodResource } from '../../views/admin/shipping-methods'
import { taxRateResource } from '../../views/admin/tax-rates'
import { resourcePages } from './resource-pages'
import { starterShipping, starterShippingNotice } from './starter-shipping'

export { discounts } from './offers'

export const taxRates = resourcePages(taxRateResource, {
  schemas: { query: pagingSchema, input: taxRateInput, patch: taxRateInput },
  list: listTaxRates,
  get: getTaxRate,
  create: createTaxRate,
  update: updateTaxRate,
  remove: deleteTaxRate,
  read: (form, { settings }) => ({
    name: form.raw('name'),
    country: form.raw('country'),
    region: form.raw('region'),
    taxClass: form.text('taxClass') ?? 'standard',
    percent: form.decimal('percent', 4, settings.locale),
  }),
})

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
    countries: form.separated('countries'),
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
  }),
})

export const shippingMethods = group().route('/starter', starterShipping).route('/', shippingMethodPages)
