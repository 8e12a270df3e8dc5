import type { z } from 'zod'
import { invalidFields } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { adjustmentInput, adjustStock } from '../../services/catalog/stock/adjust-stock'
import { getStockLevel, levelQuery, listStockLevels } from '../../services/catalog/stock/list-levels'
import { listMovements, movementQuery } from '../../services/catalog/stock/list-movements'
import { previewReplenishment, replenishInput, replenishStock } from '../../services/catalog/stock/replenish-stock'
import { parse } from '../../services/core/fields'
import { counted } from '../../views/admin/kit/words'
import { InvalidReplenishment, ReplenishPage } from '../../views/admin/replenish'
import { LedgerPage, StockPage, VariantStockPage } from '../../views/admin/stock'
import type { FormState } from '../../views/components/form-state'
import { validListQuery } from './handlers'

async function showVariant(
  c: Context,
  query: z.output<typeof movementQuery> & { variantId: string },
  form?: FormState,
): Promise<Response> {
  const { shop } = c.var
  const level = await getStockLevel(shop, query.variantId)
  const page = await listMovements(shop, query)
  return c.render(<VariantStockPage level={level} page={page} form={form} />, { title: `Stock of ${level.name}` })
}

export const stock = group()
  .get('/', allow('stock:read'), validListQuery(levelQuery), async (c) => {
    const page = await listStockLevels(c.var.shop, c.req.valid('query'))
    return c.render(<StockPage page={page} />, { title: 'Stock' })
  })
  .get('/ledger', allow('stock:read'), validListQuery(movementQuery), async (c) => {
    const page = await listMovements(c.var.shop, c.req.valid('query'))
    return c.render(<LedgerPage page={page} />, { title: 'Stock ledger' })
  })
  .get('/:variantId', allow('stock:read'), validListQuery(movementQuery), (c) =>
    showVariant(c, { ...c.req.valid('query'), variantId: c.req.param('variantId') }),
  )
  .post('/:variantId', allow('stock:write'), validListQuery(movementQuery), (c) => {
    const { shop } = c.var
    const variantId = c.req.param('variantId')
    return submit(c, {
      schema: adjustmentInput,
      read: async (form) => ({
        variantId,
        delta: form.integer('delta', (await shop.settings()).locale),
        reason: form.raw('reason'),
      }),
      act: (input) => adjustStock(shop, input),
      done: () => redirectWithFlash(c, shop.paths.admin('stock', variantId), 'The stock was adjusted.'),
      again: (form) => showVariant(c, { ...c.req.valid('query'), variantId }, form),
    })
  })

async function readReplenishment(c: Context, form: FormReader): Promise<object> {
  const { locale } = await c.var.shop.settings()
  return { threshold: form.integer('threshold', locale), amount: form.integer('amount', locale) }
}

export const replenish = group()
  .get('/', allow('stock:write'), async (c) => {
    const query = new FormReader(new URL(c.req.url).searchParams)
    const rule = parse(replenishInput, await readReplenishment(c, query))
    if (query.errors.length > 0) throw invalidFields(query.errors)
    const preview = await previewReplenishment(c.var.shop, rule.threshold)
    return c.render(<ReplenishPage {...rule} {...preview} />, { title: 'Replenish stock' })
  })
  .post('/', allow('stock:write'), (c) => {
    const { shop } = c.var
    return submit(c, {
      schema: replenishInput,
      read: (form) => readReplenishment(c, form),
      act: (rule) => replenishStock(shop, rule),
      done: ({ updated }) =>
        redirectWithFlash(c, shop.paths.products(), `The stock of ${counted(updated, 'variant')} was updated.`),
      again: (form) => c.render(<InvalidReplenishment form={form} />, { title: 'Replenish stock' }),
    })
  })
