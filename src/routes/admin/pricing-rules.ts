import { group } from '../../http/context'
import type { FormReader } from '../../http/form-reader'
import { pagingSchema } from '../../services/core/paging'
import type { Shop } from '../../services/core/shop'
import { findDiscountTargets, listDiscountTargets } from '../../services/sales/rules/discount-targets'
import {
  createDiscount,
  deleteDiscount,
  getDiscount,
  listDiscounts,
  updateDiscount,
} from '../../services/sales/rules/discounts'
import { discountInput, discountQuery, shippingMethodInput, taxRateInput } from '../../services/sales/rules/schemas'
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
import { discountResource } from '../../views/admin/discounts'
import { shippingMethodResource } from '../../views/admin/shipping-methods'
import { taxRateResource } from '../../views/admin/tax-rates'
import { resourcePages } from './resource-pages'
import { starterShipping, starterShippingNotice } from './starter-shipping'

const MOST_TYPED_TARGETS = 50

async function readCoverage(form: FormReader, shop: Shop): Promise<object> {
  const names = form.separated('more', '\n')
  const tooMany = names.length > MOST_TYPED_TARGETS
  const found = await findDiscountTargets(shop, tooMany ? [] : names)
  const problem = tooMany ? `Add at most ${MOST_TYPED_TARGETS} at a time.` : found.problems.join(' ')
  if (problem) form.errors.push({ field: 'more', message: problem })
  return {
    productIds: [...new Set([...form.list('productIds'), ...found.productIds])],
    categoryIds: [...new Set([...form.list('categoryIds'), ...found.categoryIds])],
  }
}

export const discounts = resourcePages(discountResource, {
  schemas: { query: discountQuery, input: discountInput, patch: discountInput },
  list: listDiscounts,
  get: getDiscount,
  create: createDiscount,
  update: updateDiscount,
  remove: deleteDiscount,
  extra: (c, discount) => listDiscountTargets(c.var.shop, discount),
  read: async (form, { settings, shop }) => {
    const type = form.text('type')
    return {
      code: form.raw('code'),
      type,
      percent: type === 'percent' ? (form.decimal('percent', 4, settings.locale) ?? null) : null,
      amount: type === 'fixed' ? (form.money('amount', settings) ?? null) : null,
      active: form.checked('active'),
      minSubtotal: form.money('minSubtotal', settings) ?? null,
      maxUses: form.integer('maxUses', settings.locale) ?? null,
      maxUsesPerCustomer: form.integer('maxUsesPerCustomer', settings.locale) ?? null,
      startsAt: form.instant('startsAt', settings.timeZone) ?? null,
      endsAt: form.instant('endsAt', settings.timeZone) ?? null,
      ...(await readCoverage(form, shop)),
    }
  },
})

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
    price: form.money('price', settings),
    pricePerKg: form.money('pricePerKg', settings) ?? 0,
    freeAbove: form.money('freeAbove', settings) ?? null,
    minWeightGrams: form.integer('minWeightGrams', settings.locale) ?? null,
    maxWeightGrams: form.integer('maxWeightGrams', settings.locale) ?? null,
    taxClass: form.text('taxClass') ?? 'standard',
  }),
})

export const shippingMethods = group().route('/starter', starterShipping).route('/', shippingMethodPages)
