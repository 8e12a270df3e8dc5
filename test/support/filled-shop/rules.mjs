// Settings, taxes, shipping, discounts and a sale.
import { call } from '../node-api.mjs'
import { patch, until } from './basics.mjs'

const SETTINGS = {
  country: 'DE',
  postalCode: '10115',
  city: 'Berlin',
  address: 'Teestraße 1\n10115 Berlin',
  taxId: 'DE136695976',
  email: 'shop@example.com',
  currencies: [{ code: 'CAD', rate: 1.4725, roundTo: 5 }],
  languages: ['de', 'fr'],
  manualPaymentName: 'Bank transfer',
  paymentInstructions: 'Quote the order number.',
  translations: { de: { manualPaymentName: 'Überweisung', paymentInstructions: 'Bitte Bestellnummer angeben.' } },
  reverseCharge: true,
  returnRequests: true,
  withdrawalForm: true,
  lowestPriceNotice: true,
  unitPrices: true,
  productSafety: true,
  guaranteeNotice: true,
  termsInConfirmation: true,
  termsTickBox: true,
}

const LOCAL = { layer: 2, compound: true, appliesToShipping: false }

const TAX_RATES = [
  { name: 'MwSt.', country: 'DE', percent: 19 },
  { name: 'MwSt.', country: 'DE', percent: 7, taxClass: 'reduced' },
  { name: 'TVA', country: 'FR', percent: 20 },
  { name: 'GST', country: 'CA', percent: 5 },
  { name: 'QST', country: 'CA', region: 'QC', percent: 9.975, layer: 2 },
  {
    name: 'City tax',
    country: 'US',
    region: 'IL',
    postalCodes: ['606*'],
    cities: ['Chicago'],
    percent: 1.25,
    ...LOCAL,
  },
]

async function addShipping(shop) {
  const add = (method) => call(shop, '/shipping-methods', method)
  await add({ name: 'Bicycle', price: 300, countries: ['DE'], postalCodes: ['101*'], freeAbove: 20_000 })
  const airmail = await add({
    name: 'Airmail',
    price: 1200,
    pricePerKg: 250,
    countries: ['CA', 'FR', 'US'],
    maxWeightGrams: 20_000,
    taxFollowsGoods: true,
    translations: { fr: { name: 'Par avion' } },
  })
  const pickup = await add({
    name: 'Collect',
    price: 0,
    pickup: true,
    countries: ['DE'],
    pickupAddress: SETTINGS.address,
    pickupRegion: 'BE',
    pickupInstructions: 'Ring at the back.',
    translations: { de: { name: 'Abholung', pickupInstructions: 'Hinten klingeln.' } },
  })
  return { airmail, pickup }
}

/** Gives the shipping methods that orders choose. */
export async function addRules(shop, tea) {
  await patch(shop, '/settings', SETTINGS)
  for (const rate of TAX_RATES) await call(shop, '/tax-rates', rate)
  await call(shop, '/discounts', {
    code: 'FIVE',
    type: 'fixed',
    amount: 500,
    minSubtotal: 1000,
    maxUsesPerCustomer: 2,
    combines: true,
  })
  await call(shop, '/automatic-discounts', {
    name: 'Third tin free',
    type: 'buy_x_get_y',
    percent: 100,
    buyQuantity: 2,
    getQuantity: 1,
    productIds: [tea.id],
    getProductIds: [tea.id],
    getCategoryIds: [tea.categories[0].id],
    combines: true,
  })
  return addShipping(shop)
}

export async function startSale(shop, product) {
  await call(shop, '/sales', { name: 'Pots for less', percent: 15, productIds: [product.id] })
  await until('started its sale', async () => (await call(shop, `/products/${product.id}`)).variants[0].compareAtPrice)
}
