// A form that moves an order on, with a page of its own.
import type { Hono } from 'hono'
import type { Child, FC } from 'hono/jsx'
import type { z } from 'zod'
import type { Scope } from '../../domain/core/access'
import { formatMoney } from '../../domain/core/money'
import { requireNotImported } from '../../domain/sales/imported-orders'
import { allow } from '../../http/access'
import { type AppEnv, type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import type { Settings } from '../../services/core/settings/schemas'
import type { Shop } from '../../services/core/shop'
import { getOrder } from '../../services/sales/orders/get-order'
import type { Order } from '../../services/sales/orders/schemas'
import { STAGE_FIELD, type Typed } from '../../views/admin/orders/review'
import { StepFrame, type StepProps } from '../../views/admin/orders/steps'
import type { FormState } from '../../views/components/form-state'

export type Step<Schema extends z.ZodType, Result, Preview, Key, Extra> = {
  title: string
  scope: Scope
  Form: FC<StepProps & Extra>
  schema: Schema
  read(form: FormReader, settings: Settings, shop: Shop): unknown
  /** Shows what will happen first, for a form that asks for it. */
  review?: {
    preview(shop: Shop, key: Key, input: z.output<Schema>): Promise<Preview>
    Review: FC<{ order: Order; preview: Preview; typed: Typed }>
  }
  act(shop: Shop, key: Key, input: z.output<Schema>): Promise<Result>
  message(result: Result, money: (amount: number) => string): string
}

/** What a step is about: the order itself, or one of its records. */
type Subject<Key, Extra> = { keyOf(c: Context): Key; load(c: Context, order: Order): Extra | Promise<Extra> }

const idOf = (c: Context): string => c.req.param('id') ?? ''

export function stepOn<Schema extends z.ZodType, Result, Preview, Key, Extra extends object>(
  { keyOf, load }: Subject<Key, Extra>,
  { title, scope, Form, schema, read, review, act, message }: Step<Schema, Result, Preview, Key, Extra>,
): Hono<AppEnv> {
  const render = async (c: Context, content: (order: Order) => Promise<Child[]>): Promise<Response> => {
    const order = requireNotImported(await getOrder(c.var.shop, idOf(c)))
    const page = (
      <StepFrame title={title} order={order}>
        {await content(order)}
      </StepFrame>
    )
    return c.render(page, { title: `${title}: #${order.number}` })
  }
  const show = (c: Context, form?: FormState): Promise<Response> =>
    render(c, async (order) => [<Form {...(await load(c, order))} order={order} form={form} />])
  return group()
    .get('/', allow(scope), (c) => show(c))
    .post('/', allow(scope), async (c) => {
      const { shop } = c.var
      const { currency } = await getOrder(shop, idOf(c))
      const [settings, sent] = [{ ...(await shop.settings()), currency }, await FormReader.of(c)]
      const [stage, typed] = [sent.raw(STAGE_FIELD), sent.typed()]
      if (stage === 'change') return show(c, { values: typed, errors: [] })
      const form = {
        schema,
        read: (fields: FormReader) => read(fields, settings, shop),
        again: (state: FormState) => show(c, state),
      }
      if (review && stage === 'review') {
        return submit(c, {
          ...form,
          repeatable: true,
          act: (input) => review.preview(shop, keyOf(c), input),
          done: (preview) =>
            render(c, async (order) => [<review.Review order={order} preview={preview} typed={typed} />]),
        })
      }
      const money = (amount: number): string => formatMoney(amount, settings.currency, settings.locale)
      return submit(c, {
        ...form,
        act: (input) => act(shop, keyOf(c), input),
        done: (result) => redirectWithFlash(c, shop.paths.admin('orders', idOf(c)), message(result, money)),
      })
    })
}

export function step<Schema extends z.ZodType, Result, Preview>(
  definition: Step<Schema, Result, Preview, string, object>,
): Hono<AppEnv> {
  return stepOn({ keyOf: idOf, load: () => ({}) }, definition)
}
