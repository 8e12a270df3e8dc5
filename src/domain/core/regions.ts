// What a merchant in a country expects a new shop to use. `Intl` knows its zones and language, but not its currency.
import { isCurrency } from './money'

const SHARED_CURRENCIES: Record<string, string> = {
  EUR: 'AD AT AX BE BG BL CY DE EE ES FI FR GF GP GR HR IE IT LT LU LV MC ME MF MQ MT NL PM PT RE SI SK SM TF VA XK YT',
  USD: 'AS BQ EC FM GU IO MH MP PA PR PW SV TC TL UM US VG VI ZW',
  GBP: 'GB GG GS IM JE',
  AUD: 'AU CC CX HM KI NF NR TV',
  NZD: 'CK NU NZ PN TK',
  CHF: 'CH LI',
  DKK: 'DK FO GL',
  NOK: 'BV NO SJ',
  ILS: 'IL PS',
  MAD: 'EH MA',
  XAF: 'CF CG CM GA GQ TD',
  XCD: 'AG AI DM GD KN LC MS VC',
  XCG: 'CW SX',
  XOF: 'BF BJ CI GW ML NE SN TG',
  XPF: 'NC PF WF',
}

// Each of these begins with its country's code.
const OWN_CURRENCIES =
  'AED AFN ALL AMD AOA ARS AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CLP CNY COP CRC ' +
  'CUP CVE CZK DJF DOP DZD EGP ERN ETB FJD FKP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR INR IQD IRR ISK JMD ' +
  'JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN ' +
  'MYR MZN NAD NGN NIO NPR OMR PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD ' +
  'SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX UYU UZS VES VND VUV WST YER ZAR ZMW'

const TAX_ADDED_AT_CHECKOUT = ['US', 'CA', 'PR', 'GU', 'VI', 'AS', 'MP']
const TRADES_IN_ENGLISH = ['IN', 'PK', 'PH', 'KE']

/** Undefined also for a currency that is newer than the runtime's list. */
export function currencyOf(country: string): string | undefined {
  const shared = Object.entries(SHARED_CURRENCIES).find(([, countries]) => countries.split(' ').includes(country))
  const currency = shared?.[0] ?? OWN_CURRENCIES.split(' ').find((code) => code.startsWith(country))
  return currency && isCurrency(currency) ? currency : undefined
}

export function showsPricesWithTax(country: string): boolean {
  return !TAX_ADDED_AT_CHECKOUT.includes(country)
}

/** The merchant's own language where their browser ties it to the country, as `fr-CH` does, or else the usual one. */
export function localeOf(country: string, languages: string[]): string {
  const own = languages.find((tag) => countryOfLanguage(tag) === country)?.split('-')[0]
  const usual = TRADES_IN_ENGLISH.includes(country) ? 'en' : new Intl.Locale(`und-${country}`).maximize().language
  const known = [own, usual].find(
    (language) => language && /^[a-z]{2,3}$/.test(language) && Intl.NumberFormat.supportedLocalesOf(language).length,
  )
  return `${known ?? 'en'}-${country}`
}

export function countryOfLanguage(tag: string): string | undefined {
  return /^[a-z]{2,3}(?:-[a-z]{4})?-([a-z]{2})$/i.exec(tag)?.[1]?.toUpperCase()
}

// The first of a country's zones by name is often a remote one, such as Büsingen or Ceuta.
const MAIN_ZONES: Record<string, string> = {
  AR: 'America/Buenos_Aires',
  CL: 'America/Santiago',
  CN: 'Asia/Shanghai',
  CY: 'Asia/Nicosia',
  DE: 'Europe/Berlin',
  EC: 'America/Guayaquil',
  ES: 'Europe/Madrid',
  MY: 'Asia/Kuala_Lumpur',
  NZ: 'Pacific/Auckland',
  PT: 'Europe/Lisbon',
  UA: 'Europe/Kiev',
  UZ: 'Asia/Tashkent',
}

/** The zone that the merchant is in, if it is one of the country's. Undefined where only they can tell. */
export function timeZoneOf(country: string, whereTheyAre?: string): string | undefined {
  const locale = new Intl.Locale(`und-${country}`) as Intl.Locale & { getTimeZones?(): string[] | undefined }
  const zones = locale.getTimeZones?.() ?? []
  if (whereTheyAre && zones.includes(whereTheyAre)) return whereTheyAre
  return MAIN_ZONES[country] ?? (zones.length === 1 ? zones[0] : undefined)
}

/** Whether the tax on a sale over the counter depends on where in the country the shop is. */
export function taxesLocally(country: string): boolean {
  return country === 'US' || country === 'CA'
}
