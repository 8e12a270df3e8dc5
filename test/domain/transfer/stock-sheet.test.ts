import { expect, it } from 'vitest'
import { mergeProduct } from '../../../src/domain/transfer/imports/merge-product'
import { isTooLarge } from '../../../src/domain/transfer/imports/product-size'

it("looks at each of a large product's variants a few times for a whole stock sheet, not for each row", () => {
  const count = 200
  let looks = 0
  const counting = {
    get(variant, field) {
      if (field === 'sku') looks++
      return variant[field]
    },
  }
  const variants = Array.from(
    { length: count },
    (_, n) =>
      new Proxy(
        {
          id: `v${n}`,
          sku: `S${n}`,
          options: { n: `${n}` },
          imageId: null,
          trackStock: true,
          unitsInStock: 0,
          unitsInOrder: 0,
        },
        counting,
      ),
  )
  const stored = { id: 'p', description: '', status: 'active', categories: [], images: [], variants }
  const merge = (draft, n) =>
    mergeProduct(draft, { id: 'p', variants: [{ row: n, sku: `S${n}`, unitsInStock: n + 1 }] }, '', {
      errors: [],
      warnings: [],
    })

  let written = stored
  for (let n = 0; n < count; n++) {
    expect(isTooLarge(merge(stored, n), stored)).toBe(false)
    written = merge(written, n)
  }
  expect(looks).toBeLessThan(30 * count)
  expect(written.variants.map(({ unitsInStock }) => unitsInStock)).toEqual(variants.map((_, n) => n + 1))
})
