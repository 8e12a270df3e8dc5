import { describe, expect, it } from 'vitest'
import { indexNewProducts, UNINDEXED_PRODUCTS } from '../../../src/services/catalog/products/reindex'
import { cartOf } from '../../support/buying'
import { upload } from '../../support/pictures'
import { newShop } from '../../support/shop'
import { textOf } from '../../support/shopper'
import { matchesIn } from '../../support/storefront'

const images = [{ url: 'https://pictures.test/a.png?x=1&y=2' }]
// A red square of 8 pixels.
const AVIF = Uint8Array.fromBase64(
  'AAAAHGZ0eXBhdmlmAAAAAG1pZjFhdmlmbWlhZgAAANZtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAACJpbG9jAAAAAERAAAEAAQAAAAAA+gABAAAAAAAAACUAAAAjaWluZgAAAAAAAQAAABVpbmZlAgAAAAABAABhdjAxAAAAAA5waXRtAAAAAAABAAAAVmlwcnAAAAA4aXBjbwAAAAxhdjFDgSACAAAAABRpc3BlAAAAAAAAAAgAAAAIAAAAEHBpeGkAAAAAAwgICAAAABZpcG1hAAAAAAAAAAEAAQOBAgMAAAAtbWRhdBIACgg4CL9pAQ0GkDIXGUJjBMAANAAAkEDJHGFLjRrWEFSx+yA=',
)
const locationsOf = (reply) => matchesIn(reply, /<loc>(.*?)<\/loc>/g)

/** Bare rows, since that many requests would take minutes. */
function insertProducts(shop, count) {
  return shop.sql(`WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})
    INSERT INTO products (key, id, name, slug, description, condition, status, discontinued, tags, sort_name,
      search_name, search_text, version, created_at, updated_at)
    SELECT i, 'p' || i, 'Item', 'item', '', 'New', 'active', 0, '[]', '', '', '', 1, 0, 0 FROM n`)
}

describe('the sitemap', () => {
  it('is one file for a small shop, and holds only what shoppers can see', async () => {
    const shop = await newShop({ BASE_PATH: '/webstore' })
    const tea = await shop.addProduct({ name: '绿茶', categories: ['Tea'] })
    await shop.addProduct({ status: 'draft', categories: ['Plans'] })
    await shop.create('/pages', { title: 'About' })
    await shop.create('/pages', { title: 'Soon', published: false })
    const [address] = matchesIn(await shop.request('/webstore/robots.txt'), /Sitemap: (.*)/g)
    const paths = ['', '/market/products', '/market/categories', '/pages/about', '/market/products/tea']
    expect(locationsOf(await shop.request(address))).toEqual([
      ...paths.map((path) => `${shop.origin}/webstore${path}`),
      shop.origin + tea.url,
    ])
  })

  it('is an index of parts that hold each of 100,000 products once, and skips parts with none', async () => {
    const shop = await newShop()
    await insertProducts(shop, 110_000)
    await shop.sql(`INSERT INTO listings (facet, status, product_key, price, sort_name)
      SELECT '*', 'active', key, 0, '' FROM products WHERE key NOT BETWEEN 20000 AND 29999`)
    await shop.sql(`INSERT INTO facet_counts VALUES ('*', '*', '*', '', 100000)`)
    const parts = []
    for (const address of locationsOf(await shop.request('/sitemap.xml')))
      parts.push(locationsOf(await shop.request(address)))
    const products = parts.slice(1).flat()
    expect([products.length, new Set(products).size]).toEqual([100_000, 100_000])
    expect(parts.filter(({ length }) => length === 0 || length > 5_000)).toEqual([])
    expect((await shop.request('/sitemap-products-4.xml')).status).toBe(404)
  })
})

describe('the Google feed', () => {
  const itemsOf = ({ text }) =>
    [...text.matchAll(/<item>(.*?)<\/item>/g)].map(([, item]) =>
      Object.fromEntries([...item.matchAll(/<g:(\w+)>(.*?)</g)].map(([, name, value]) => [name, value])),
    )

  it('has an item for each variant, with the price that its page shows', async () => {
    const shop = await newShop()
    await shop.api.patch('/settings', { currency: 'JPY' })
    const variants = [
      { options: { Size: 'S' }, unitPrice: 1480, compareAtPrice: 2000, unitsInStock: 1, sku: 'S-1', barcode: '123' },
      { options: { Size: 'M' }, unitPrice: 1600, barcode: '4006381333931' },
    ]
    const fields = {
      id: 'x'.repeat(64),
      name: 'n'.repeat(200),
      description: `<p>${'Soft &amp; warm. '.repeat(2000)}</p>`,
    }
    const shirt = await shop.addProduct({ ...fields, manufacturer: 'Acme', condition: 'Old', variants, images })
    const [small, medium] = itemsOf(await shop.request('/feeds/google.xml'))
    expect(small).toMatchObject({
      id: shirt.variantId,
      link: `${shop.origin}${shirt.url}?variant=${shirt.variantId}`,
      image_link: 'https://pictures.test/a.png?x=1&amp;y=2',
      availability: 'in_stock',
      price: '2000 JPY',
      sale_price: '1480 JPY',
      identifier_exists: 'no',
      size: 'S',
      condition: 'used',
    })
    expect(medium).toMatchObject({
      availability: 'out_of_stock',
      price: '1600 JPY',
      gtin: '4006381333931',
      item_group_id: small.item_group_id,
    })
    expect([small.title.length, small.item_group_id.length <= 50]).toEqual([150, true])
    expect(small.description.replaceAll('&amp;', '&')).toMatch(/^Soft & warm\. .{4900,4987}$/)
  })

  const markupOf = (page) => matchesIn(page, /application\/ld\+json">(.*?)<\/script>/g).flatMap(JSON.parse)

  it.each([
    ['DE', false, '11.90', '23.80', 1190],
    ['DE', true, '10.00', '20.00', 1000],
    ['US', false, '10.00', '20.00', 1190],
    ['CA', false, '10.00', '20.00', 1190],
  ])(
    'in %s, with inclusive prices %s, agrees with page and markup on %s',
    async (country, pricesIncludeTax, price, former, total) => {
      const shop = await newShop()
      await shop.api.patch('/settings', { country, pricesIncludeTax, currency: 'EUR' })
      await shop.create('/tax-rates', { name: 'VAT', country, percent: 19 })
      await shop.create('/tax-rates', { name: 'TVA', country: 'FR', percent: 20, taxClass: 'books' })
      const lamp = await shop.addProduct({ unitPrice: 1000, compareAtPrice: 2000, images })
      await shop.addProduct({ unitPrice: 1000, taxClass: 'books', images })
      expect(itemsOf(await shop.request('/feeds/google.xml'))).toMatchObject([
        { sale_price: `${price} EUR`, price: `${former} EUR` },
        { price: '10.00 EUR' },
      ])
      const page = await shop.visitor().get(lamp.url)
      expect(textOf(page)).toContain(`€${price}`)
      expect(page.text).toContain(`property="product:price:amount" content="${price}"`)
      expect(markupOf(page).find(({ offers }) => offers).offers.price).toBe(price)
      expect((await cartOf(shop, [lamp], { shippingAddress: undefined })).totals.total).toBe(total)
    },
  )

  it('describes variants as the markup does, and passes no SKU off as a part number', async () => {
    const shop = await newShop()
    const variants = ['S', 'M'].map((Größe) => ({
      options: { Farbe: 'Rot', Größe },
      sku: `TEE 1 ${Größe}`,
      unitPrice: 1,
    }))
    const { url } = await shop.addProduct({ manufacturer: 'Acme', variants, images })
    const feed = await shop.request('/feeds/google.xml')
    expect(itemsOf(feed)).toMatchObject([
      { color: 'Rot', size: 'S' },
      { color: 'Rot', size: 'M' },
    ])
    expect(feed.text).not.toContain('mpn')
    expect(markupOf(await shop.visitor().get(url)).slice(0, 3)).toMatchObject([
      { sku: 'TEE-1-S', color: 'Rot', size: 'S' },
      { sku: 'TEE-1-M', color: 'Rot', size: 'M' },
      { '@type': 'ProductGroup', variesBy: ['https://schema.org/color', 'https://schema.org/size'] },
    ])
  })

  it('links to the WebP copy of an AVIF upload', async () => {
    const shop = await newShop()
    await upload(shop, `/products/${(await shop.addProduct()).id}/images`, AVIF)
    const [{ image_link }] = itemsOf(await shop.request('/feeds/google.xml'))
    expect((await shop.request(image_link)).headers.get('Content-Type')).toBe('image/webp')
  })

  it('passes over AVIF pictures that it cannot convert', async () => {
    const shop = await newShop({ IMAGES: undefined })
    const { id } = await shop.addProduct({ images: [{ url: 'https://pictures.test/a.AVIF?v=1' }, ...images] })
    for (const product of [id, (await shop.addProduct()).id]) {
      expect((await upload(shop, `/products/${product}/images`, AVIF)).status).toBe(201)
    }
    const feed = await shop.request('/feeds/google.xml')
    expect(itemsOf(feed)).toMatchObject([{ image_link: 'https://pictures.test/a.png?x=1&amp;y=2' }])
    expect(feed.text).not.toMatch(/avif/i)
  })

  it('leaves out what is not for sale and what Google would refuse', async () => {
    const shop = await newShop()
    const left = [{ images, status: 'draft' }, { images, discontinued: true }, { images, unitPrice: 0 }, {}]
    for (const fields of left) await shop.addProduct(fields)
    const { variantId } = await shop.addProduct({ images })
    expect(itemsOf(await shop.request('/feeds/google.xml')).map(({ id }) => id)).toEqual([variantId])
  })

  it('streams a catalog of several batches to its end', async () => {
    const shop = await newShop()
    await insertProducts(shop, 450)
    await shop.sql(
      `INSERT INTO product_images (id, product_id, position, url, alt) SELECT id, id, 0, '/a.png', '' FROM products`,
    )
    await shop.sql(`INSERT INTO variants (id, product_id, position, options, unit_price, tax_class, weight_grams,
      track_stock, search_codes, search_text) SELECT id, id, 0, '{}', 1, '', 0, 0, '', '' FROM products`)
    await shop.context().db.write(indexNewProducts(UNINDEXED_PRODUCTS))
    const feed = await shop.request('/feeds/google.xml')
    expect(itemsOf(feed).map(({ id }) => id)).toEqual(Array.from({ length: 450 }, (_, index) => `p${index + 1}`))
    expect(feed.text).toMatch(/<\/rss>\n$/)
  })
})
