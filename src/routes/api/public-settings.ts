import { z } from 'zod'
import { stockCapFor } from '../../domain/catalog/stock-display'
import { GUEST } from '../../domain/core/access'
import { manualPaymentIn } from '../../domain/sales/manual-payment'
import { inLanguage } from '../../domain/sales/payment-methods'
import { apiGroup, json, route } from '../../http/api'
import type { Context } from '../../http/context'
import { languageOf, translationFor } from '../../http/render'
import { getLogo } from '../../services/catalog/images/edit-logo'
import { logoSchema } from '../../services/catalog/images/schemas'
import { line } from '../../services/core/fields'
import { settingsSchema } from '../../services/core/settings/schemas'
import { offeredPayments } from '../../services/sales/orders/payment-methods'

// Named one by one, so that a new setting is private until it is added here.
const PUBLIC = {
  name: true,
  tagline: true,
  currency: true,
  currencies: true,
  locale: true,
  timeZone: true,
  country: true,
  pricesIncludeTax: true,
  adjustInclusivePrices: true,
  color: true,
  withdrawalForm: true,
  guaranteeNotice: true,
  termsTickBox: true,
  lowestPriceNotice: true,
  unitPrices: true,
  productSafety: true,
} as const

const publicSettingsSchema = settingsSchema
  .pick(PUBLIC)
  .extend({
    logo: z.union([logoSchema, z.null()]),
    paymentMethods: z.array(z.object({ id: z.string(), name: z.string() })).meta({ description: 'Those on offer' }),
    stockCap: z.int().nullable().meta({
      description: 'Without a key, a stock count of this size means "at least this many". Null if counts are exact',
    }),
    language: z.string().meta({ description: "That of the payment methods' names" }),
    languages: z.array(z.object({ tag: z.string(), name: z.string() })),
  })
  .meta({ id: 'PublicSettings' })

async function describeShop(c: Context): Promise<z.output<typeof publicSettingsSchema>> {
  const { shop } = c.var
  const logo = await getLogo(shop)
  const settings = await shop.settings()
  const { t, language, languages } = await translationFor(c, await languageOf(c))
  const builtInNames: Record<string, string> = {
    ...t.checkout.methods,
    manual: manualPaymentIn(settings, language).manualPaymentName || t.checkout.methods.manual,
  }
  const paymentMethods = (await offeredPayments(shop, settings)).map(({ id, name }) => ({
    id,
    name: (id === 'manual' ? undefined : inLanguage(name, language)) ?? builtInNames[id] ?? id,
  }))
  return {
    ...(Object.fromEntries(Object.entries(settings).filter(([name]) => name in PUBLIC)) as Pick<
      typeof settings,
      keyof typeof PUBLIC
    >),
    logo,
    paymentMethods,
    stockCap: stockCapFor(GUEST, settings) ?? null,
    language,
    languages: languages.map(({ language: tag, name }) => ({ tag, name })),
  }
}

export const publicSettings = apiGroup().openapi(
  route(
    { access: 'public', cached: true },
    {
      method: 'get',
      path: '/',
      summary: 'Get what a storefront needs to know about the shop',
      request: {
        query: z.object({ lang: line(35).optional().meta({ description: 'By default, `Accept-Language`' }) }),
      },
      responses: { 200: json(publicSettingsSchema, 'The settings that anyone may see') },
    },
  ),
  async (c) => c.json(await describeShop(c), 200),
)
