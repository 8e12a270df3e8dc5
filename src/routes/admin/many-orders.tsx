import type { Hono } from 'hono'
import type { Scope } from '../../domain/core/access'
import { allow } from '../../http/access'
import { type AppEnv, type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { renderDocument } from '../../http/render'
import type { Shop } from '../../services/core/shop'
import { cancelOrders } from '../../services/sales/orders/cancel-orders'
import { type DryRun, manyOrdersInput, orderIds } from '../../services/sales/orders/change-orders'
import { fulfillOrders } from '../../services/sales/orders/fulfill-orders'
import { getOrder } from '../../services/sales/orders/get-order'
import { markOrdersPaid } from '../../services/sales/orders/mark-orders-paid'
import { packingSlips, pickList } from '../../services/sales/packing/packing-papers'
import { type BulkStep, OutcomePage, ReviewPage } from '../../views/admin/orders/bulk-pages'
import { CANCEL, MARK_PAID, SHIP } from '../../views/admin/orders/bulk-steps'
import { PackingSlipsDocument, PickListDocument } from '../../views/admin/orders/packing-papers'
import { languagesOf } from '../../views/languages'

/** The list as it was filtered when the orders were ticked. */
function listAddress(c: Context): string {
  const filters = String(new URLSearchParams(c.req.query('list')))
  return c.var.shop.paths.admin('orders') + (filters && `?${filters}`)
}

async function withTicked(c: Context, show: (ids: string[]) => Promise<Response>): Promise<Response> {
  const { data, error } = orderIds.safeParse(c.req.queries('ids') ?? [])
  return data ? show(data) : redirectWithFlash(c, listAddress(c), error.issues[0]?.message ?? '', 'error')
}

/** A GET shows what the step would do to each order, and a POST takes it. */
function bulkStep<Result>(
  scope: Scope,
  step: BulkStep<Result>,
  act: (shop: Shop, input: { ids: string[] } & DryRun) => Promise<Result>,
): Hono<AppEnv> {
  const meta = { title: step.title }
  return group()
    .get('/', allow(scope), (c) =>
      withTicked(c, async (ids) => {
        const result = await act(c.var.shop, { ids, dryRun: true })
        return c.render(<ReviewPage step={step} result={result} back={listAddress(c)} />, meta)
      }),
    )
    .post('/', allow(scope), (c) =>
      submit(c, {
        schema: manyOrdersInput,
        read: (form) => ({ ids: form.list('ids') }),
        // The list has no field to show an error beside, so the flash gives its message alone.
        fieldNames: { ids: '' },
        act: (input) => act(c.var.shop, input),
        done: (result) =>
          step.needsMore(result)
            ? c.render(<OutcomePage step={step} result={result} back={listAddress(c)} />, meta)
            : redirectWithFlash(c, listAddress(c), step.summary(result)),
        again: listAddress(c),
      }),
    )
}

async function showSlips(c: Context, ids: string[], back: string): Promise<Response> {
  const { shop } = c.var
  const { slips, refused } = await packingSlips(shop, ids)
  const languages = await languagesOf(shop.project)
  const usual = languages.match((await shop.settings()).locale) ?? 'en'
  const translated = []
  for (const slip of slips) {
    translated.push({ slip, translation: await languages.load(languages.match(slip.language) ?? usual) })
  }
  return renderDocument(c, <PackingSlipsDocument slips={translated} refused={refused} back={back} />, 'en')
}

/** Comes before the pages of one order, which would take these names for ids. */
export const manyOrders = group()
  .route('/ship', bulkStep('orders:fulfill', SHIP, fulfillOrders))
  .route('/mark-paid', bulkStep('orders:write', MARK_PAID, markOrdersPaid))
  .route('/cancel', bulkStep('orders:write', CANCEL, cancelOrders))
  .get('/packing-slips', allow('orders:read'), (c) => withTicked(c, (ids) => showSlips(c, ids, listAddress(c))))
  .get('/pick-list', allow('orders:read'), (c) =>
    withTicked(c, async (ids) =>
      renderDocument(c, <PickListDocument list={await pickList(c.var.shop, ids)} back={listAddress(c)} />, 'en'),
    ),
  )
  .get('/:id/packing-slip', allow('orders:read'), async (c) => {
    const { id } = await getOrder(c.var.shop, c.req.param('id'))
    return showSlips(c, [id], c.var.shop.paths.admin('orders', id))
  })
