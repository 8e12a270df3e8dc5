import { allow } from '../../http/access'
import { group } from '../../http/context'
import type { FormReader } from '../../http/form-reader'
import { pagingSchema } from '../../services/core/paging'
import type { Shop } from '../../services/core/shop'
import {
  createAutomaticDiscount,
  deleteAutomaticDiscount,
  getAutomaticDiscount,
  listAutomaticDiscounts,
  updateAutomaticDiscount,
} from '../../services/sales/rules/automatic-discounts'
import { findDiscountTargets, listDiscountTargets } from '../../services/sales/rules/discount-targets'
import {
  createDiscount,
  deleteDiscount,
  getDiscount,
  listDiscounts,
  updateDiscount,
} from '../../services/sales/rules/discounts'
import { saleInput } from '../../services/sales/rules/sale-schemas'
import { createSale, deleteSale, endSale, getSale, listSales, updateSale } from '../../services/sales/rules/sales'
import { automaticDiscountInput, discountInput, discountQuery } from '../../services/sales/rules/schemas'
import { automaticDiscountResource, discountResource } from '../../views/admin/discounts'
import { COVERED, GIVEN, type OfferTargets, type Terms } from '../../views/admin/offer-fields'
import { saleResource } from '../../views/admin/sales'
import { press } from './handlers'
import { resourcePages } from './resource-pages'

const MOST_TYPED_TARGETS = 50

async function readTargets(form: FormReader, shop: Shop, fields = COVERED): Promise<object> {
  const names = form.separated(fields.more, '\n')
  const tooMany = names.length > MOST_TYPED_TARGETS
  const found = await findDiscountTargets(shop, tooMany ? [] : names)
  const problem = tooMany ? `Add at most ${MOST_TYPED_TARGETS} at a time.` : found.problems.join(' ')
  if (problem) form.errors.push({ field: fields.more, message: problem })
  return {
    [fields.products]: [...new Set([...form.list(fields.products), ...found.productIds])],
    [fields.categories]: [...new Set([...form.list(fields.categories), ...found.categoryIds])],
  }
}

/** What codes, automatic discounts and sales have in common. */
async function readOffer(form: FormReader, shop: Shop): Promise<object> {
  const settings = await shop.settings()
  const type = form.text('type')
  const hasPercent = type === 'percent' || type === 'buy_x_get_y'
  return {
    percent: hasPercent ? (form.decimal('percent', 4, settings.locale) ?? null) : null,
    amount: type === 'fixed' ? (form.money('amount', settings) ?? null) : null,
    startsAt: form.instant('startsAt', settings.timeZone) ?? null,
    endsAt: form.instant('endsAt', settings.timeZone) ?? null,
    ...(await readTargets(form, shop)),
  }
}

async function readTerms(form: FormReader, shop: Shop): Promise<object> {
  const settings = await shop.settings()
  const type = form.text('type')
  return {
    type,
    active: form.checked('active'),
    combines: form.checked('combines'),
    minSubtotal: form.money('minSubtotal', settings) ?? null,
    ...(await readOffer(form, shop)),
    ...(type === 'buy_x_get_y' && {
      buyQuantity: form.integer('buyQuantity', settings.locale) ?? null,
      getQuantity: form.integer('getQuantity', settings.locale) ?? null,
      ...(await readTargets(form, shop, GIVEN)),
    }),
  }
}

async function targetsOf(shop: Shop, terms?: Terms): Promise<OfferTargets> {
  const [covered, given] = await Promise.all([
    listDiscountTargets(shop, terms),
    listDiscountTargets(shop, terms && { productIds: terms.getProductIds, categoryIds: terms.getCategoryIds }),
  ])
  return { covered, given }
}

export const discounts = resourcePages(discountResource, {
  schemas: { query: discountQuery, input: discountInput, patch: discountInput },
  list: listDiscounts,
  get: getDiscount,
  create: createDiscount,
  update: updateDiscount,
  remove: deleteDiscount,
  extra: (c, discount) => targetsOf(c.var.shop, discount),
  read: async (form, { settings, shop }) => ({
    code: form.raw('code'),
    maxUses: form.integer('maxUses', settings.locale) ?? null,
    maxUsesPerCustomer: form.integer('maxUsesPerCustomer', settings.locale) ?? null,
    ...(await readTerms(form, shop)),
  }),
})

export const automaticDiscounts = resourcePages(automaticDiscountResource, {
  schemas: { query: pagingSchema, input: automaticDiscountInput, patch: automaticDiscountInput },
  list: listAutomaticDiscounts,
  get: getAutomaticDiscount,
  create: createAutomaticDiscount,
  update: updateAutomaticDiscount,
  remove: deleteAutomaticDiscount,
  extra: (c, discount) => targetsOf(c.var.shop, discount),
  read: async (form, { shop }) => ({ name: form.raw('name'), ...(await readTerms(form, shop)) }),
})

const salePages = resourcePages(saleResource, {
  schemas: { query: pagingSchema, input: saleInput, patch: saleInput },
  list: listSales,
  get: getSale,
  create: createSale,
  update: updateSale,
  remove: deleteSale,
  extra: (c, sale) => listDiscountTargets(c.var.shop, sale),
  read: async (form, { shop }) => ({ name: form.raw('name'), ...(await readOffer(form, shop)) }),
})

export const sales = group()
  .post('/:id/end', allow('catalog:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    const page = shop.paths.admin('sales', id)
    return press(c, () => endSale(shop, id), { message: 'The sale was ended.', from: page, to: page })
  })
  .route('/', salePages)
