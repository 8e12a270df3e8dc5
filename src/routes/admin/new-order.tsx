import { can, requireScope } from '../../domain/core/access'
import { type FieldError, ShopError } from '../../domain/core/errors'
import { limits } from '../../domain/core/limits'
import { counterPlace } from '../../domain/sales/tax'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { getStockLevel, listStockLevels } from '../../services/catalog/stock/list-levels'
import { parse } from '../../services/core/fields'
import type { Shop } from '../../services/core/shop'
import { getBuyer, listBuyers } from '../../services/people/customers/list-buyers'
import { createOrder } from '../../services/sales/counter/create-order'
import { previewOrder } from '../../services/sales/counter/quote-order'
import { type OrderPreview, type StaffOrderInput, staffOrderInput } from '../../services/sales/counter/schemas'
import { requireRegion } from '../../services/sales/rules/require-region'
import { NewOrderPage } from '../../views/admin/orders/new-order'
import { type DraftValues, lineCountOf } from '../../views/admin/orders/new-order-lines'
import type { FormState } from '../../views/components/form-state'
import { addCustomLine, addVariant, chooseCustomer, readNewOrder, removeLine } from './new-order-form'

const MATCHES_SHOWN = 10

const FIELD_NAMES: Record<string, string> = Object.fromEntries(
  ['name', 'phone', 'country', 'region'].map((field) => [`walkIn.${field}`, `shippingAddress.${field}`]),
)

async function withRegion(shop: Shop, input: StaffOrderInput): Promise<StaffOrderInput> {
  await requireRegion(
    shop,
    input.shippingAddress ?? counterPlace(input.walkIn, await shop.settings()),
    input.shippingMethodId,
  )
  return input
}

async function totalsOf(shop: Shop, values: DraftValues): Promise<{ preview?: OrderPreview; errors: FieldError[] }> {
  if (lineCountOf(values) === 0) return { errors: [] }
  const typed = new URLSearchParams(Object.entries(values).map(([name, [value = '']]) => [name, value]))
  // The totals do not depend on these, which staff may not have asked the buyer for yet.
  const unpriced = ['shippingAddress.name', 'shippingAddress.line1', 'shippingAddress.city', 'customShipping.name']
  for (const name of unpriced) if (!typed.get(name)?.trim()) typed.set(name, '-')
  const form = new FormReader(typed)
  const input = { ...readNewOrder(form, await shop.settings(), { isDraft: true }), billingAddress: undefined }
  if (form.errors.length > 0) return { errors: form.errors }
  try {
    return { preview: await previewOrder(shop, await withRegion(shop, parse(staffOrderInput, input))), errors: [] }
  } catch (error) {
    if (error instanceof ShopError && error.details.errors) return { errors: error.details.errors }
    throw error
  }
}

/** `isQuiet` leaves out the errors of a line that was added a moment ago, and so is still blank. */
async function showDraft(c: Context, sent: FormState, isQuiet = false): Promise<Response> {
  const { shop } = c.var
  const searched = (name: string): string | undefined => sent.values[name]?.[0]?.trim().slice(0, limits.searchText)
  const [productSearch, customerSearch] = [searched('productSearch'), searched('customerSearch')]
  const { preview, errors } = await totalsOf(shop, sent.values)
  const products = productSearch ? await listStockLevels(shop, { q: productSearch, limit: MATCHES_SHOWN }) : undefined
  const customers =
    customerSearch && can(shop.actor, 'customers:read')
      ? await listBuyers(shop, { q: customerSearch, guests: 'include', limit: MATCHES_SHOWN })
      : undefined
  const form = sent.errors.length > 0 || isQuiet ? sent : { ...sent, errors }
  if (form.errors.length > 0) c.status(422)
  return c.render(<NewOrderPage form={form} preview={preview} products={products} customers={customers} />, {
    title: 'Create order',
  })
}

/** What the pressed button makes of the draft. */
async function changeDraft(shop: Shop, form: FormReader): Promise<DraftValues> {
  const values = form.typed()
  const [variantId, customerId, removed] = ['addVariant', 'chooseCustomer', 'removeLine'].map((name) => form.text(name))
  if (variantId) return addVariant(values, await getStockLevel(shop, variantId))
  if (removed) return removeLine(values, Number(removed))
  if (form.checked('addCustomLine')) return addCustomLine(values)
  if (form.checked('dropCustomer')) return { ...values, customerId: [''], customerName: [''] }
  if (!customerId) return values
  requireScope(shop.actor, 'customers:read')
  const buyer = await getBuyer(shop, customerId)
  const chosen = chooseCustomer(values, buyer)
  return buyer.isGuest ? { ...chosen, customerId: [''], customerName: [''] } : chosen
}

export const newOrder = group()
  .get('/', allow('orders:write'), async (c) => {
    const { country } = await c.var.shop.settings()
    const values = { 'shippingAddress.country': [country], 'billingAddress.country': [country], payment: ['paid'] }
    return showDraft(c, { values, errors: [] })
  })
  .post('/', allow('orders:write'), async (c) => {
    const { shop } = c.var
    const sent = await FormReader.of(c)
    if (!sent.checked('create')) {
      return showDraft(
        c,
        { values: await changeDraft(shop, sent), errors: [] },
        sent.checked('addCustomLine') || sent.checked('changeCountry'),
      )
    }
    return submit(c, {
      schema: staffOrderInput,
      read: async (form) => readNewOrder(form, await shop.settings()),
      fieldNames: FIELD_NAMES,
      act: async (input) => createOrder(shop, await withRegion(shop, input)),
      done: ({ id, number }) => redirectWithFlash(c, shop.paths.admin('orders', id), `Order #${number} was created.`),
      again: (form) => showDraft(c, form),
    })
  })
