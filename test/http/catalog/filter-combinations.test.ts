import { expect, it } from 'vitest'
import { newShop } from '../../support/shop'

const FILTERS =
  'category=Home&manufacturer=Acme&option=Size:M&tag=warm&minPrice=1&maxPrice=5000&inStock=true&facets=true'

// sqld's parser allows only so much nesting, which each filter adds to.
it.each(['', 'q=lamp', 'q=lantren', 'q=lamp&sku=L-1', 'updatedSince=2020-01-01T00:00:00Z&q=lamp'])(
  'answers "%s" with every filter at once, in each order',
  async (search) => {
    const shop = await newShop()
    const variants = [{ sku: 'L-1', options: { Size: 'M' }, unitPrice: 1000, unitsInStock: 1 }]
    const details = { manufacturer: 'Acme', tags: ['warm'], categories: ['Home > Light'] }
    await shop.create('/products', { name: 'Lamp lantern', ...details, variants })

    for (const rest of ['', '&sort=price', '&sort=name', '&sort=featured']) {
      for (const match of ['product', 'variant']) {
        const query = `${search}&${FILTERS}&match=${match}${rest}`
        const { status, body } = await shop.guest.get(`/products?${query}`)
        expect([query, status, body.data?.length]).toEqual([query, 200, 1])
      }
    }
    expect((await shop.visitor().get(`/market/products/home?${search}&option=Size:M&inStock=true`)).status).toBe(200)
  },
)
