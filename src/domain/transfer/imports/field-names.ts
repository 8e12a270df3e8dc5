const FIELD_NAMES = new Map(
  Object.entries({
    unitPrice: 'price',
    unitsInStock: 'stock',
    unitsInOrder: 'units on order',
    weightGrams: 'weight in grams',
    imageAlts: 'descriptions of pictures',
    sku: 'SKU',
    vatId: 'VAT id',
    seoTitle: 'title for search engines',
    seoDescription: 'description for search engines',
  }),
)

/** `compareAtPrice` reads "compare at price". A name that has spaces is in words already. */
export function fieldInWords(field: string): string {
  if (field.includes(' ')) return field
  return FIELD_NAMES.get(field) ?? field.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
}
