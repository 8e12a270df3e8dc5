// What a catalog can hold besides names and prices.
import { call } from '../node-api.mjs'
import { patch, upload } from './basics.mjs'

async function describeTea(shop, tea) {
  await patch(shop, `/products/${tea.id}`, {
    seoTitle: 'Matcha from Uji',
    seoDescription: 'Ground each week.',
    warnings: 'Contains caffeine.',
    metadata: { harvest: 'first' },
    translations: {
      de: {
        name: 'Grüntee Crème',
        description: '<p>Steingemahlen.</p>',
        warnings: 'Enthält Koffein.',
        options: { Size: { name: 'Größe', values: { '30 g': 'Klein' } } },
      },
    },
  })
  await patch(shop, `/variants/${tea.variants[0].id}`, {
    measure: { amount: 30, unit: 'g', referenceAmount: 100, referenceUnit: 'g' },
    metadata: { shelf: 'A1' },
    taxClass: 'reduced',
    weightGrams: 45,
  })
  await call(shop, '/manufacturers', {
    name: 'Uji',
    legalName: 'Uji Tea K.K.',
    address: '1 Tea Road, Kyoto',
    contact: 'uji@example.com',
    responsibleName: 'Tea Import GmbH',
    responsibleAddress: 'Hafenweg 2, Hamburg',
    responsibleContact: 'https://example.com/safety',
  })
  await call(shop, '/synonyms', { words: ['teapot', 'kyusu', 'tea kettle'] })
}

async function addCategory(shop) {
  const category = await call(shop, '/categories', {
    name: 'Tableware',
    description: '<p>For the table.</p>',
    seoTitle: 'Pots and cups',
    seoDescription: 'Iron and clay.',
    metadata: { aisle: '4' },
    translations: { de: { name: 'Geschirr', description: '<p>Für den Tisch.</p>' } },
  })
  await upload(shop, `/categories/${category.id}/image?alt=Shelves`)
  return category
}

export async function extendCatalog(shop, tea) {
  await describeTea(shop, tea)
  const tableware = await addCategory(shop)
  const categories = [{ id: tableware.id }]
  const pot = await call(shop, '/products', {
    name: 'Teapot',
    categories,
    translations: { de: { name: 'Eisenkanne' } },
    variants: [{ sku: 'POT', barcode: '4006381333931', unitPrice: 6500, unitsInStock: 40, weightGrams: 1400 }],
  })
  const cup = await call(shop, '/products', {
    name: 'Cup',
    categories,
    tags: ['clay'],
    variants: ['Red', 'Blue'].map((Color) => ({ options: { Color }, unitPrice: 1250, unitsInStock: 60 })),
  })
  const course = await call(shop, '/products', {
    name: 'Brewing course',
    status: 'unlisted',
    variants: [{ unitPrice: 3000, trackStock: false, requiresShipping: false }],
  })
  await call(shop, `/categories/${tableware.id}/product-order`, { productIds: [pot.id, cup.id] }, { method: 'PUT' })
  // A reduction keeps the lowest price before it for as long as it lasts.
  await patch(shop, `/variants/${cup.variants[1].id}`, { unitPrice: 1100, compareAtPrice: 1250 })
  return { tea, pot, cup, course, tableware }
}
