import type { Hono } from 'hono'
import type { Child } from 'hono/jsx'
import type { z } from 'zod'
import type { RecordKind } from '../../domain/core/custom-fields'
import { allow } from '../../http/access'
import { type AppEnv, type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { formForCountry } from '../../http/read-address'
import { HTML_FORM_BODY } from '../../http/uploads'
import { customFields } from '../../services/core/metadata'
import type { Page } from '../../services/core/paging'
import type { Settings } from '../../services/core/settings/schemas'
import type { Shop } from '../../services/core/shop'
import { type Identified, type Resource, ResourceForm, ResourceList } from '../../views/admin/kit/resource'
import type { FormState } from '../../views/components/form-state'
import { press, validListQuery } from './handlers'

type Operations<Item, Extra, Query extends z.ZodType<object>, Input extends z.ZodType, Patch extends z.ZodType> = {
  schemas: { query: Query; input: Input; patch: Patch }
  list(shop: Shop, query: z.output<Query>): Promise<Page<Item>>
  get(shop: Shop, id: string): Promise<Item>
  create(shop: Shop, input: z.output<Input>): Promise<unknown>
  update(shop: Shop, id: string, patch: z.output<Patch>): Promise<unknown>
  remove(shop: Shop, id: string): Promise<unknown>
  read(form: FormReader, context: { settings: Settings; isNew: boolean; shop: Shop }): unknown
  /** For a record with metadata: adds the project's fields to the form. `read` takes them with `readCustomFields`. */
  kind?: RecordKind
  fieldNames?: Record<string, string>
  /** Shown above the list. */
  notice?(c: Context): Promise<Child>
} & (Extra extends undefined ? { extra?: never } : { extra(c: Context, item?: Item): Promise<Extra> })

/** The list, add, edit and delete routes of one kind of record, over the services that its API uses. */
export function resourcePages<
  Item extends Identified,
  Extra,
  Query extends z.ZodType<object>,
  Input extends z.ZodType,
  Patch extends z.ZodType,
>(resource: Resource<Item, Extra>, operations: Operations<Item, NoInfer<Extra>, Query, Input, Patch>): Hono<AppEnv> {
  const { section, noun, readScope, writeScope } = resource
  const { schemas, fieldNames } = operations

  async function showForm(c: Context, id?: string, form?: FormState): Promise<Response> {
    const item = id === undefined ? undefined : await operations.get(c.var.shop, id)
    const extra = (await operations.extra?.(c, item)) as Extra
    const title = item ? resource.nameOf(item) : `Add ${noun}`
    const fields = operations.kind && (await customFields(c.var.shop, operations.kind))
    return c.render(<ResourceForm fields={fields} resource={resource} item={item} extra={extra} form={form} />, {
      title,
    })
  }

  const reader =
    (shop: Shop, isNew: boolean) =>
    async (form: FormReader): Promise<unknown> =>
      operations.read(form, { settings: await shop.settings(), isNew, shop })

  return group()
    .get('/', allow(readScope), validListQuery(schemas.query), async (c) => {
      const page = await operations.list(c.var.shop, c.req.valid('query'))
      const notice = await operations.notice?.(c)
      return c.render(<ResourceList resource={resource} page={page} notice={notice} />, { title: resource.title })
    })
    .get('/new', allow(writeScope), (c) => showForm(c))
    .post('/new', allow(writeScope, HTML_FORM_BODY), async (c) => {
      const unsaved = await formForCountry(c)
      if (unsaved) return showForm(c, undefined, unsaved)
      return submit(c, {
        schema: schemas.input,
        read: reader(c.var.shop, true),
        fieldNames,
        act: (input) => operations.create(c.var.shop, input),
        done: () => redirectWithFlash(c, c.var.shop.paths.admin(section), `The ${noun} was added.`),
        again: (form) => showForm(c, undefined, form),
      })
    })
    .get('/:id', allow(readScope), (c) => showForm(c, c.req.param('id')))
    .post('/:id', allow(writeScope, HTML_FORM_BODY), async (c) => {
      const { shop } = c.var
      const id = c.req.param('id')
      const unsaved = await formForCountry(c)
      if (unsaved) return showForm(c, id, unsaved)
      return submit(c, {
        schema: schemas.patch,
        read: reader(shop, false),
        fieldNames,
        act: (patch) => operations.update(shop, id, patch),
        done: () => redirectWithFlash(c, shop.paths.admin(section, id), `The ${noun} was saved.`),
        again: (form) => showForm(c, id, form),
      })
    })
    .post('/:id/delete', allow(writeScope), (c) => {
      const { shop } = c.var
      const id = c.req.param('id')
      return press(c, () => operations.remove(shop, id), {
        message: `The ${noun} was deleted.`,
        from: shop.paths.admin(section, id),
        to: shop.paths.admin(section),
      })
    })
}
