import { z } from 'zod'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { formForCountry } from '../../http/read-address'
import { whereaboutsOf } from '../../http/whereabouts'
import { regionInput, setUpRegion } from '../../services/core/settings/first-run'
import { answerSafeSettings } from '../../services/core/settings/safe-settings'
import type { Settings } from '../../services/core/settings/schemas'
import { loadDashboard } from '../../services/dashboard/load-dashboard'
import { periodQuery } from '../../services/dashboard/sales-overview'
import { DashboardPage } from '../../views/admin/dashboard'
import type { FormState } from '../../views/components/form-state'
import { validListQuery } from './handlers'
import { readShopLocality } from './place-form'

async function showDashboard(c: Context, period: z.output<typeof periodQuery>, form?: FormState): Promise<Response> {
  const loaded = await loadDashboard(c.var.shop, period)
  return c.render(<DashboardPage {...loaded} likelyCountry={whereaboutsOf(c).country} form={form} />, { title: 'Home' })
}

function describeRegion({ currency, pricesIncludeTax, timeZone, locale, termsInConfirmation }: Settings): string {
  const tax = pricesIncludeTax ? 'include tax' : 'have tax added at checkout'
  const rules = termsInConfirmation ? ' Consumer rules are switched on, under Settings.' : ''
  return `Prices are in ${currency} and ${tax}. The time zone is ${timeZone}, and the locale ${locale}.${rules}`
}

export const dashboard = group()
  .get('/', allow('staff'), validListQuery(periodQuery), (c) => showDashboard(c, c.req.valid('query')))
  .post('/region', allow('settings:write'), validListQuery(periodQuery), async (c) => {
    const unsaved = await formForCountry(c)
    if (unsaved) return showDashboard(c, c.req.valid('query'), unsaved)
    return submit(c, {
      schema: regionInput,
      read: (form) => ({
        country: form.raw('country'),
        ...readShopLocality(form),
        currency: form.text('currency'),
        timeZone: form.text('timeZone'),
        stockDisplay: form.text('stockDisplay'),
        acceptsNewPrices: form.checked('acceptsNewPrices'),
      }),
      act: (input) => setUpRegion(c.var.shop, input, whereaboutsOf(c)),
      done: (settings) => redirectWithFlash(c, c.var.shop.paths.admin(), describeRegion(settings)),
      again: (form) => showDashboard(c, c.req.valid('query'), form),
    })
  })
  .post('/safe-settings', allow('settings:write'), (c) =>
    submit(c, {
      schema: z.object({ offered: z.array(z.string()), accepted: z.array(z.string()) }),
      read: (form) => ({
        offered: form.list('offered'),
        accepted: form.checked('decline') ? [] : form.list('offered').filter((name) => form.checked(name)),
      }),
      act: (answer) => answerSafeSettings(c.var.shop, answer),
      done: () => redirectWithFlash(c, c.var.shop.paths.admin(), 'Saved. Settings and Payments can change this later.'),
      again: c.var.shop.paths.admin(),
    }),
  )
