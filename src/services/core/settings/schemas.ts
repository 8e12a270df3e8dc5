import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { isCurrency } from '../../../domain/core/money'
import { country, email, line, longText, nullableLine, requiredLine } from '../fields'
import { translationsInput, translationsOutput } from '../translation-fields'

function accepts(attempt: () => unknown): boolean {
  try {
    return Boolean(attempt())
  } catch {
    return false
  }
}

function isOrigin(text: string): boolean {
  const url = URL.parse(text)
  if (!url || url.href !== `${url.origin}/` || url.hostname.includes('*')) return false
  const isLocal = /^(?:(?:.+\.)?localhost|127\.0\.0\.1|\[::1\])$/.test(url.hostname)
  return url.protocol === 'https:' || (url.protocol === 'http:' && isLocal)
}

const origin = line(300)
  .refine(isOrigin, 'Must be an origin such as https://www.example.com, with no path. Only localhost may use http.')
  .overwrite((text) => (isOrigin(text) ? new URL(text).origin : text))

export const currencyCode = line(3).toUpperCase().refine(isCurrency, 'Must be an ISO 4217 currency code, such as USD.')

const furtherCurrency = z.strictObject({
  code: currencyCode,
  rate: z.number().min(0.000001).max(1_000_000).meta({ description: "Units of this currency for one of the shop's" }),
  roundTo: z.int().min(1).max(1_000_000).optional().meta({
    description: 'Prices are rounded up to a multiple of this many minor units. By default 1',
  }),
})

export const settingsSchema = z
  .object({
    name: requiredLine(100),
    tagline: line(),
    currency: currencyCode,
    locale: line(35).refine(
      (locale) => accepts(() => Intl.NumberFormat.supportedLocalesOf(locale).length),
      'Must be a known locale, such as en-US.',
    ),
    timeZone: line(64).refine(
      (timeZone) => accepts(() => new Intl.DateTimeFormat('en', { timeZone })),
      'Must be a time zone, such as Europe/Berlin.',
    ),
    country,
    region: nullableLine(100).meta({ description: "The shop's state or province, where counter sales are taxed" }),
    postalCode: nullableLine(20).meta({ description: "The shop's own, at which counter sales and pickups are taxed" }),
    city: nullableLine(100).meta({ description: "The shop's own, for tax rates that name a city" }),
    pricesIncludeTax: z.boolean(),
    email: email.nullable().meta({ description: 'Where customers reach the shop, and where staff notices go' }),
    address: longText(limits.note).meta({ description: "The seller's address on invoices" }),
    taxId: line(),
    color: z.string().regex(/^#[0-9a-fA-F]{6}$/, 'Must be a color such as #1f6f5c.'),
    paymentInstructions: longText(limits.note).meta({ description: 'Shown to buyers who pay manually' }),
    manualPaymentDays: z.int().min(1).max(90).meta({ description: 'How long an unpaid order holds its stock' }),
    manualPayment: z.boolean().meta({ description: 'Whether buyers are offered manual payment' }),
    manualPaymentName: nullableLine(100).meta({ description: 'What buyers see it as, such as "Bank transfer"' }),
    maxUnpaidUnits: z.int().min(1).max(limits.stock).nullable().meta({
      description: 'The most units that one buyer without a key may hold in unpaid orders',
    }),
    returnOrigins: z.array(origin).max(20).meta({
      description: 'The origins of your own storefronts, to which a `returnUrl` may lead',
    }),
    closestZoneOnly: z.boolean().meta({
      description: 'Offers only the shipping methods of the most specific zone that matches the address',
    }),
    returnRequests: z.boolean().meta({ description: 'Whether buyers can ask for a return themselves' }),
    returnWindowDays: z.int().min(1).max(3650).meta({ description: 'For how long after a shipment they can ask' }),
    requireSecondFactor: z.boolean().meta({ description: 'Whether staff must sign in with a one-time code' }),
    lowStockThreshold: z.int().min(0).max(limits.stock),
    stockDisplay: z.enum(['exact', 'low']).meta({
      description:
        '`low` shows numbers only from `lowStockThreshold` down, and caps counts just above it without a key',
    }),
    strictAddresses: z.boolean().meta({ description: 'The API checks addresses as the pages always do' }),
    adjustInclusivePrices: z.boolean().meta({
      description: "A price that includes tax holds the home country's, which is swapped for the buyer's",
    }),
    reverseCharge: z.boolean().nullable().meta({
      description:
        'Whether a verified VAT id from another EU country takes off the VAT. Null: in the API, but not on the pages',
    }),
    currencies: z.array(furtherCurrency).max(50).meta({ description: 'Further currencies that buyers can pay in' }),
    languages: z.array(requiredLine(35)).min(1).max(20).nullable().meta({
      description: 'The languages that the shop offers. Null offers the wording of all that it speaks',
    }),
    withdrawalForm: z.boolean().meta({ description: 'Every page links to a form for withdrawing from an order' }),
    lowestPriceNotice: z.boolean().meta({
      description: 'A reduced price is shown with the lowest price of the 30 days before it',
    }),
    unitPrices: z.boolean().meta({ description: 'Variants with a measure show a price for each kilogram or liter' }),
    productSafety: z.boolean().meta({ description: "Products show their manufacturer's details and their warnings" }),
    guaranteeNotice: z.boolean().meta({ description: 'The notice of the legal guarantee is shown before ordering' }),
    termsInConfirmation: z.boolean().meta({ description: "An order's confirmation holds the text of the terms" }),
    termsTickBox: z.boolean().meta({ description: 'Buyers tick a box to accept the terms' }),
    backupsKept: z.int().min(0).max(365).meta({ description: 'How many nightly backups are kept. 0 makes none' }),
    translations: translationsOutput({ manualPaymentName: z.string(), paymentInstructions: z.string() }).meta({
      description: 'By language. Left out if there are none',
    }),
  })
  .meta({ id: 'Settings' })

export const settingsPatch = z.strictObject({
  ...settingsSchema.partial().shape,
  translations: translationsInput({
    manualPaymentName: nullableLine(100),
    paymentInstructions: longText(limits.note).nullable(),
  }),
})

export type Settings = z.output<typeof settingsSchema>
export type SettingsPatch = Partial<Settings>
/** Its `translations` are merged into those that are stored. */
export type SettingsInput = z.output<typeof settingsPatch>
