import { beforeEach, describe, expect, it } from 'vitest'
import { png, upload } from '../../support/pictures'
import { newShop } from '../../support/shop'
import { cardNamesOf, jsonLdOf, linkOf, matchesIn, offeredVariantOf } from '../../support/storefront'

let shop
let visitor

beforeEach(async () => {
  shop = await newShop()
  visitor = shop.visitor()
})

const variant = (options, fields) => ({ options, unitPrice: 1000, unitsInStock: 5, ...fields })
const addShirt = () =>
  shop.addProduct({
    name: 'Shirt',
    categories: ['Clothes > Tops'],
    variants: [
      variant({ Color: 'Red', Size: 'S' }, { unitsInStock: 0 }),
      variant({ Color: 'Red', Size: 'M' }),
      variant({ Color: 'Blue', Size: 'M' }, { unitPrice: 1500, compareAtPrice: 2000, barcode: '4006381333931' }),
    ],
  })

describe('choosing a variant', () => {
  it('starts with one that can be bought, and links to the others', async () => {
    const shirt = await addShirt()
    const page = await visitor.get(shirt.url)
    expect(offeredVariantOf(page)).toBe(shirt.variants[1].id)
    const blue = await visitor.get(linkOf(page, 'Blue'))
    expect(offeredVariantOf(blue)).toBe(shirt.variants[2].id)
    expect(blue.text).toMatch(/\$15\.00.*\$20\.00.*Save 25%/)
  })

  it('offers no form for what is sold out or discontinued', async () => {
    const shirt = await addShirt()
    const old = await shop.addProduct({ discontinued: true })
    expect(offeredVariantOf(await visitor.get(`${shirt.url}?variant=${shirt.variantId}`))).toBeUndefined()
    expect(offeredVariantOf(await visitor.get(old.url))).toBeUndefined()
  })

  it.each([
    ['no options', [{}, {}, {}]],
    ['identical options', [{ Size: 'M' }, { Size: 'M' }, { Size: 'L' }]],
    ['different option names', [{}, { Size: 'M' }, { Color: 'Red' }]],
  ])('reaches each of several variants with %s', async (_name, options) => {
    const { url, variants } = await shop.addProduct({ variants: options.map((each) => variant(each)) })
    const page = await visitor.get(url)
    expect(matchesIn(page, /id="choice-[^>]*variant=(\w+)/g)).toEqual(variants.map(({ id }) => id))
    expect(new Set(matchesIn(page, /id="choice-[^>]*>([^<]+)/g)).size).toBe(3)
  })

  it("shows the variant's picture first, with its size and copies", async () => {
    const lamp = await shop.addProduct()
    await upload(shop, `/products/${lamp.id}/images`, png())
    const { id, url } = (await upload(shop, `/products/${lamp.id}/images`, png(400, 300))).body
    await shop.api.patch(`/variants/${lamp.variantId}`, { imageId: id })
    const [first] = matchesIn(await visitor.get(lamp.url), /<img ([^>]*)>/g)
    expect(first).toContain(`srcset="${url}?width=160 160w, ${url}?width=320 320w, ${url}?width=480 400w"`)
    expect(first).toContain('width="400" height="300"')
  })
})

describe('the page', () => {
  it.each(['قهوة عربية', '绿茶', '!!!', 'Crème brûlée'])(
    'loads for a product and a category named %s',
    async (name) => {
      const product = await shop.addProduct({ name, categories: [name] })
      const page = await visitor.get(product.url)
      expect([page.status, offeredVariantOf(page)]).toEqual([200, product.variantId])
      expect((await visitor.get(`/market/product/${product.id}`)).location).toBe(product.url)
      expect(cardNamesOf(await visitor.get(linkOf(page, name)))).toEqual([name])
    },
  )

  it('shows a draft to staff only, and not for sale', async () => {
    const { url } = await shop.addProduct({ status: 'draft' })
    const preview = await shop.operator().get(url)
    expect([preview.status, offeredVariantOf(preview)]).toEqual([200, undefined])
    expect((await visitor.get(url)).status).toBe(404)
  })

  it('suggests other active products of its category', async () => {
    const shirt = await addShirt()
    await shop.addProduct({ name: 'Vest', categories: ['Clothes > Tops'] })
    await shop.addProduct({ name: 'Secret', categories: ['Clothes > Tops'], status: 'draft' })
    await shop.addProduct({ name: 'Mug' })
    expect(cardNamesOf(await visitor.get(shirt.url))).toEqual(['Vest'])
  })

  it('describes the chosen variant, its group and its breadcrumbs to search engines', async () => {
    const shirt = await addShirt()
    const address = `${shop.origin}${shirt.url}?variant=${shirt.variants[2].id}`
    const page = await visitor.get(address)
    const data = Object.groupBy(jsonLdOf(page), (entry) => entry['@type'])
    expect(data.Product).toMatchObject([
      {
        name: 'Shirt – Blue / M',
        gtin: '4006381333931',
        offers: { price: '15.00', priceCurrency: 'USD', url: address },
      },
      {
        offers: { availability: 'https://schema.org/OutOfStock' },
        isVariantOf: { '@id': data.ProductGroup[0]['@id'] },
      },
      { offers: { availability: 'https://schema.org/InStock' } },
    ])
    expect(data.BreadcrumbList[0].itemListElement.map(({ name }) => name)).toEqual(['Home', 'Clothes', 'Tops', 'Shirt'])
    expect(matchesIn(page, /(?:"canonical" href|"og:url" content)="(.*?)"/g)).toEqual(
      Array(2).fill(shop.origin + shirt.url),
    )
  })
})
