import { limits } from '../../domain/core/limits'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { FormReader } from '../../http/form-reader'
import { filledQuery, submit } from '../../http/forms'
import { changeVariants, variantEdits } from '../../services/catalog/products/change-variants'
import {
  FIGURES,
  type Figure,
  loadVariantTable,
  MOST_VARIANTS,
  tableQuery,
} from '../../services/catalog/products/variant-figures'
import { parse } from '../../services/core/fields'
import type { Settings } from '../../services/core/settings/schemas'
import { counted } from '../../views/admin/kit/words'
import { VariantChangesPage } from '../../views/admin/products/variant-changes'
import { cellName, seenName, VariantTablePage } from '../../views/admin/products/variant-table'
import type { FormState } from '../../views/components/form-state'
import { validListQuery } from './handlers'

const defaults = (c: Context): object => ({ status: c.req.query('status') || 'any', limit: limits.pageSize })

async function showTable(c: Context, form?: FormState, conflict = false): Promise<Response> {
  const table = await loadVariantTable(c.var.shop, parse(tableQuery, { ...filledQuery(c), ...defaults(c) }))
  return c.render(<VariantTablePage table={table} form={form} conflict={conflict} />, { title: 'Prices and stock' })
}

/** Asks only for the cells that were typed in, so that the others keep whatever has happened to them since. */
function readRow(form: FormReader, variantId: string, settings: Settings): object {
  const read = (figure: Figure, name: string): number | null =>
    (figure === 'unitsInStock' ? form.integer(name, settings.locale) : form.money(name, settings)) ?? null
  const asked: Partial<Record<Figure, number | null>> = {}
  const expected: typeof asked = {}
  for (const figure of FIGURES) {
    const [name, seen] = [cellName(variantId, figure), seenName(variantId, figure)]
    if (form.list(name).length === 0) continue
    expected[figure] = read(figure, seen)
    const typed = read(figure, name)
    if (typed === expected[figure]) continue
    if (!form.text(name) && figure !== 'compareAtPrice') form.errors.push({ field: name, message: 'Is required.' })
    asked[figure] = typed
  }
  return { variantId, ...asked, expected }
}

export const variantTable = group()
  .get('/', allow('catalog:write'), validListQuery(tableQuery, defaults), (c) => showTable(c))
  .post('/', allow('catalog:write'), async (c) => {
    const { shop } = c.var
    const settings = await shop.settings()
    const sent = await FormReader.of(c)
    const step = sent.text('step')
    if (step === 'edit') return showTable(c, { values: sent.typed(), errors: [] })
    const ids = sent.list('variantIds').slice(0, MOST_VARIANTS + 1)
    const isPreview = step !== 'save'
    return submit(c, {
      schema: variantEdits,
      read: (form) => ({
        variants: ids.map((id) => readRow(form, id, settings)),
        percent: form.signedDecimal('percent', 2, settings.locale),
      }),
      fieldNames: Object.fromEntries(
        ids.flatMap((id, at) => FIGURES.map((figure) => [`variants.${at}.${figure}`, cellName(id, figure)])),
      ),
      repeatable: isPreview,
      act: (edits) => changeVariants(shop, edits, isPreview),
      done: ({ changes }) => {
        if (isPreview) return c.render(<VariantChangesPage changes={changes} />, { title: 'Review changes' })
        const { pathname, search } = new URL(c.req.url)
        return redirectWithFlash(
          c,
          pathname + search,
          `${counted(changes.length, 'variant was', 'variants were')} changed.`,
        )
      },
      again: (form, { code }) => showTable(c, form, code === 'edit_conflict'),
    })
  })
