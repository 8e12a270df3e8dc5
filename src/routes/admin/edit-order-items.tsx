// One form holds the whole edit until it is saved, so searching and previewing need neither JavaScript nor a draft.

import { limits } from '../../domain/core/limits'
import { formatMoney } from '../../domain/core/money'
import { sumOf } from '../../domain/core/shares'
import { requireNotImported } from '../../domain/sales/imported-orders'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { listStockLevels } from '../../services/catalog/stock/list-levels'
import type { Shop } from '../../services/core/shop'
import { type AddedItem, addedItems } from '../../services/sales/edits/added-items'
import { editOrder, listShippingOffers } from '../../services/sales/edits/edit-order'
import { itemKey } from '../../services/sales/edits/revise-lines'
import { editInput } from '../../services/sales/edits/schemas'
import { getOrder } from '../../services/sales/orders/get-order'
import type { Order } from '../../services/sales/orders/schemas'
import { EditItemsForm, QUANTITY_PREFIX } from '../../views/admin/order-edits/edit-items'
import { outcomeOf } from '../../views/admin/order-edits/preview'
import { StepFrame } from '../../views/admin/orders/steps'
import type { FormState } from '../../views/components/form-state'

const FOUND_AT_ONCE = 20

function keysIn(fields: Iterable<string>): string[] {
  return [...new Set(fields)]
    .filter((field) => field.startsWith(QUANTITY_PREFIX))
    .map((field) => field.slice(QUANTITY_PREFIX.length))
}

function formOf(order: Order, refusal?: string): FormState {
  const quantities = [...Map.groupBy(order.lines, itemKey)].map(([key, lines]) => [
    QUANTITY_PREFIX + key,
    [String(sumOf(lines, ({ quantity }) => quantity))],
  ])
  const values = { ...Object.fromEntries(quantities), expectedVersion: [String(order.version)], notify: ['true'] }
  return { values, errors: [], refusal }
}

async function findItems(shop: Shop, order: Order, q: string): Promise<AddedItem[]> {
  const { data } = await listStockLevels(shop, { q, limit: FOUND_AT_ONCE })
  return addedItems(
    shop,
    order.id,
    data.map(({ id }) => id),
  )
}

async function show(c: Context, order: Order, form: FormState, preview?: Order): Promise<Response> {
  const { shop } = c.var
  const q = form.values.q?.[0]?.trim().slice(0, limits.searchText)
  const held = new Set(order.lines.map(itemKey))
  const [added, found, offers] = await Promise.all([
    addedItems(
      shop,
      order.id,
      keysIn(Object.keys(form.values)).filter((key) => !held.has(key)),
    ),
    q ? findItems(shop, order, q) : undefined,
    listShippingOffers(shop, order.id),
  ])
  const page = (
    <StepFrame title="Edit order" order={order}>
      <EditItemsForm order={order} added={added} found={found} offers={offers} preview={preview} form={form} />
    </StepFrame>
  )
  return c.render(page, { title: `Edit order: #${order.number}` })
}

/** The form as it was sent, with one more of the item whose "Add" was pressed. */
function withAddition(sent: FormReader): FormReader {
  const data = new URLSearchParams(
    Object.entries(sent.typed()).flatMap(([name, values]) => values.map((value) => [name, value])),
  )
  const variantId = sent.text('add')
  if (variantId) {
    data.set(QUANTITY_PREFIX + variantId, String((sent.integer(QUANTITY_PREFIX + variantId) ?? 0) + 1))
    data.delete('q')
  }
  return new FormReader(data)
}

export const editOrderItems = group()
  .get('/:id/edit', allow('orders:write'), async (c) => {
    const order = requireNotImported(await getOrder(c.var.shop, c.req.param('id')))
    if (order.status === 'open') return show(c, order, formOf(order))
    const message = `You cannot edit this order, because it is ${order.status}.`
    return redirectWithFlash(c, c.var.shop.paths.admin('orders', order.id), message, 'error')
  })
  .post('/:id/edit', allow('orders:write'), async (c) => {
    const { shop } = c.var
    const [order, settings] = [await getOrder(shop, c.req.param('id')), await shop.settings()]
    const form = withAddition(await FormReader.of(c))
    const keys = keysIn(form.data.keys())
    const dryRun = !form.checked('save')
    const read = (sent: FormReader): unknown => {
      const input = {
        lines: keys.map((key) => ({
          [order.lines.some(({ id }) => id === key) ? 'lineId' : 'variantId']: key,
          quantity: form.integer(QUANTITY_PREFIX + key) ?? 0,
        })),
        shippingMethodId: form.text('shippingMethodId'),
        shippingPrice: form.money('shippingPrice', { ...settings, currency: order.currency }),
        expectedTotal: form.integer('expectedTotal'),
        expectedVersion: form.integer('expectedVersion'),
        notify: form.checked('notify'),
        note: form.text('note'),
      }
      sent.errors.push(...form.errors)
      return input
    }
    return submit(c, {
      schema: editInput,
      read,
      fieldNames: Object.fromEntries(
        keys.flatMap((key, index) =>
          ['quantity', 'variantId'].map((name) => [`lines.${index}.${name}`, QUANTITY_PREFIX + key]),
        ),
      ),
      repeatable: dryRun,
      act: (input) => editOrder(shop, order.id, input, { dryRun }),
      done: (after) => {
        if (dryRun) return show(c, order, { values: form.typed(), errors: [] }, after)
        const outcome = outcomeOf(after, (amount) => formatMoney(amount, order.currency, settings.locale))
        return redirectWithFlash(c, shop.paths.admin('orders', order.id), `The order was updated. ${outcome}`)
      },
      again: async (state, { code }) => {
        if (code === 'order_changed') {
          const current = await getOrder(shop, order.id)
          return show(c, current, formOf(current, state.refusal))
        }
        const preview =
          code === 'total_changed'
            ? await editOrder(shop, order.id, editInput.parse(read(form)), { dryRun: true })
            : undefined
        return show(c, order, { ...state, values: form.typed() }, preview)
      },
    })
  })
