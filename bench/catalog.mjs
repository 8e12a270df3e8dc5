import Papa from 'papaparse'

const MATERIALS =
  'Amber Bamboo Canvas Copper Cotton Glass Granite Leather Linen Maple Marble Oak Pewter Rattan Silk Slate Steel Velvet Walnut Wicker'.split(
    ' ',
  )
const THINGS =
  'Basket Bench Blanket Bowl Candle Chair Clock Cushion Frame Jug Kettle Lamp Mirror Mug Planter Rug Shelf Stool Table Tray Vase Wallet Whisk'.split(
    ' ',
  )
const SYLLABLES = 'ba de fi go ku la me ni po ru sa te vi wo zu'.split(' ')

/** Each of these words is in the names of one product in twenty. */
export const COMMON_WORDS = MATERIALS
export const CATEGORIES = THINGS

/** A made-up word that five products share, however large the catalog is. */
function seriesOf(n) {
  return [
    ...Math.floor(n / 5)
      .toString(15)
      .padStart(4, '0'),
  ]
    .map((digit) => SYLLABLES[Number.parseInt(digit, 15)])
    .join('')
}

export function makeCatalog(size) {
  return Array.from({ length: size }, (_, n) => {
    const [material, thing] = [MATERIALS[n % MATERIALS.length], THINGS[n % THINGS.length]]
    return {
      handle: `item-${n}`,
      name: `${material} ${thing} ${seriesOf(n)} ${n}`,
      series: seriesOf(n),
      description: `<p>A ${thing.toLowerCase()} for every day, finished by hand and made to last. Wipe it clean with a damp cloth. Ships in two working days in plastic-free packaging.</p>`,
      maker: `Maker ${n % 40}`,
      category: thing,
      sku: `SKU-${n}`,
      price: ((500 + ((n * 7919) % 50_000)) / 100).toFixed(2),
      stock: 1_000_000,
    }
  })
}

export function toShopifyCsv(catalog) {
  return Papa.unparse(
    catalog.map((item) => ({
      Handle: item.handle,
      Title: item.name,
      'Body (HTML)': item.description,
      Vendor: item.maker,
      Type: item.category,
      Published: 'true',
      'Option1 Name': 'Title',
      'Option1 Value': 'Default Title',
      'Variant SKU': item.sku,
      'Variant Inventory Tracker': 'shopify',
      'Variant Inventory Qty': item.stock,
      'Variant Price': item.price,
    })),
  )
}

export function toVendureCsv(catalog) {
  return Papa.unparse(
    catalog.map((item) => ({
      name: item.name,
      slug: item.handle,
      description: item.description,
      assets: '',
      facets: `category:${item.category}|brand:${item.maker}`,
      optionGroups: '',
      optionValues: '',
      sku: item.sku,
      price: item.price,
      taxCategory: 'standard',
      stockOnHand: item.stock,
      trackInventory: 'true',
      variantAssets: '',
      variantFacets: '',
    })),
  )
}

/** Walks through a list with a large prime stride, so that neighboring requests do not touch neighboring rows. */
export function spreadOver(list) {
  let turn = 0
  return () => list[(++turn * 7919) % list.length]
}
