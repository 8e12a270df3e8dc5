import { found } from '../../domain/core/errors'
import { STANDARD_SETS, type StandardSet } from '../../domain/sales/standard-rates'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { fillStandardRates, previewStandardRates } from '../../services/sales/rules/fill-standard-rates'
import { taxRateDeletion, taxRateInput, taxRateQuery } from '../../services/sales/rules/schemas'
import {
  createTaxRate,
  deleteTaxRate,
  deleteTaxRates,
  getTaxRate,
  listTaxRates,
  updateTaxRate,
} from '../../services/sales/rules/tax-rates'
import { unrealTaxRegions } from '../../services/sales/rules/unreal-regions'
import { StandardRatesPage } from '../../views/admin/standard-rates'
import { TaxRateList } from '../../views/admin/tax-rate-list'
import { taxRateResource } from '../../views/admin/tax-rates'
import { press, validListQuery } from './handlers'
import { readItems, readPostalCodes, readRegion } from './place-form'
import { resourcePages } from './resource-pages'

const forms = resourcePages(taxRateResource, {
  schemas: { query: taxRateQuery, input: taxRateInput, patch: taxRateInput },
  list: listTaxRates,
  get: getTaxRate,
  create: createTaxRate,
  update: updateTaxRate,
  remove: deleteTaxRate,
  read: (form, { settings }) => ({
    name: form.raw('name'),
    country: form.raw('country'),
    region: readRegion(form),
    postalCodes: readPostalCodes(form, [form.raw('country')]),
    cities: readItems(form, 'cities'),
    taxClass: form.text('taxClass') ?? 'standard',
    percent: form.decimal('percent', 4, settings.locale),
    layer: form.integer('layer'),
    compound: form.checked('compound'),
    appliesToShipping: !form.checked('sparesShipping'),
  }),
})

const setOf = (c: Context): StandardSet =>
  found(
    STANDARD_SETS.find((set) => set === c.req.param('set')),
    'The page',
  )

export const taxRates = group()
  .get('/', allow('settings:read'), validListQuery(taxRateQuery), async (c) => {
    const { shop } = c.var
    const query = c.req.valid('query')
    const unreal = shop.db.alongside(unrealTaxRegions())
    const page = await listTaxRates(shop, query)
    return c.render(<TaxRateList page={page} unreal={await unreal()} />, { title: taxRateResource.title })
  })
  .post('/delete', allow('settings:write'), (c) => {
    const { shop } = c.var
    const list = shop.paths.admin('tax-rates')
    return submit(c, {
      schema: taxRateDeletion,
      read: (form) =>
        form.checked('all')
          ? { all: true, q: form.text('q'), country: form.text('country') }
          : { ids: form.list('ids') },
      act: (chosen) => deleteTaxRates(shop, chosen),
      done: ({ deleted }) =>
        redirectWithFlash(c, list, deleted === 1 ? '1 tax rate was deleted.' : `${deleted} tax rates were deleted.`),
      again: list,
    })
  })
  .get('/standard/:set', allow('settings:read'), async (c) =>
    c.render(<StandardRatesPage preview={await previewStandardRates(c.var.shop, setOf(c))} />, {
      title: 'Standard rates',
    }),
  )
  .post('/standard/:set', allow('settings:write'), (c) => {
    const { shop } = c.var
    const set = setOf(c)
    return press(c, () => fillStandardRates(shop, set), {
      message: 'The standard rates were filled in.',
      from: shop.paths.admin('tax-rates', 'standard', set),
      to: shop.paths.admin('tax-rates'),
    })
  })
  .route('/', forms)
