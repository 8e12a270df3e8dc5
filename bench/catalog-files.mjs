import Papa from 'papaparse'

/** Only a product's first row has its own fields. Each row has the next variant and the next picture. */
function shopifyRows(item) {
  const [firstOption = 'Title', secondOption] = item.optionNames
  const own = {
    Title: item.name,
    'Body (HTML)': item.description,
    Vendor: item.maker,
    Type: item.category,
    Tags: item.tags.join(', '),
    Published: 'true',
    'Option1 Name': firstOption,
    'Option2 Name': secondOption,
  }
  return Array.from({ length: Math.max(item.variants.length, item.pictures.length) }, (_, row) => {
    const variant = item.variants[row]
    return {
      Handle: item.handle,
      ...(row === 0 && own),
      'Option1 Value': variant && (variant.options[0] ?? 'Default Title'),
      'Option2 Value': variant?.options[1],
      'Variant SKU': variant?.sku,
      'Variant Inventory Tracker': variant && 'shopify',
      'Variant Inventory Qty': variant?.stock,
      'Variant Price': variant?.price,
      'Variant Compare At Price': variant?.compareAtPrice,
      'Image Src': item.pictures[row],
    }
  })
}

export function toShopifyCsv(catalog) {
  return Papa.unparse(catalog.flatMap(shopifyRows))
}

/** Vendure would download a linked picture, so it is given only the name of each. */
function vendureRows(item) {
  const own = {
    name: item.name,
    slug: item.handle,
    description: item.description,
    assets: item.pictures.map((url) => new URL(url).pathname.split('/').at(-1).replace('.jpeg', '.png')).join('|'),
    facets: [`category:${item.category}`, `brand:${item.maker}`, ...item.tags.map((tag) => `tag:${tag}`)].join('|'),
    optionGroups: item.optionNames.join('|'),
  }
  return item.variants.map((variant, row) => ({
    ...(row === 0 && own),
    optionValues: variant.options.join('|'),
    sku: variant.sku,
    price: variant.price,
    taxCategory: 'standard',
    stockOnHand: variant.stock,
    trackInventory: 'true',
    variantAssets: '',
    variantFacets: '',
  }))
}

export function toVendureCsv(catalog) {
  return Papa.unparse(catalog.flatMap(vendureRows))
}
