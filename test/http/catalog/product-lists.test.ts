import { beforeEach, describe, expect, it } from 'vitest'
import { newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const names = async (query) => (await shop.listAll(`/products?limit=2&${query}`)).map((product) => product.name)
const facets = async (query) => (await shop.guest.get(`/products?facets=true&${query}`)).body.facets
const sized = (unitPrice, ...sizes) => sizes.map((Size) => ({ unitPrice, unitsInStock: 1, options: { Size } }))

describe('a list', () => {
  beforeEach(async () => {
    await shop.addProduct({ name: 'Nexus', manufacturer: 'Google', categories: ['Computers > Tablet'], unitPrice: 300 })
    await shop.addProduct({
      name: 'inspiron',
      manufacturer: 'Dell',
      categories: ['Computers > Laptop'],
      unitPrice: 700,
    })
    await shop.addProduct({
      name: 'Éclair',
      manufacturer: 'Dell',
      categories: ['Food'],
      unitPrice: 300,
      unitsInStock: 0,
    })
    await shop.addProduct({
      name: 'Tee',
      manufacturer: 'Google',
      categories: ['Clothes'],
      variants: sized(20, 'S', 'M'),
    })
    await shop.addProduct({ name: 'Vest', categories: ['Clothes', 'Computers'], variants: sized(300, 'm', 'L') })
    await shop.addProduct({ name: 'Draft', manufacturer: 'Dell', status: 'draft', unitPrice: 1 })
  })

  it('pages through each order without a gap or a repeat', async () => {
    expect(await names('')).toEqual(['Vest', 'Tee', 'Éclair', 'inspiron', 'Nexus'])
    expect(await names('sort=price')).toEqual(['Tee', 'Nexus', 'Éclair', 'Vest', 'inspiron'])
    expect(await names('sort=-price')).toEqual(['inspiron', 'Vest', 'Éclair', 'Nexus', 'Tee'])
    expect(await names('sort=name&status=any')).toEqual(['Draft', 'Éclair', 'inspiron', 'Nexus', 'Tee', 'Vest'])
  })

  it('finds a category by name, slug or path in any case, with those below it', async () => {
    for (const reference of ['Laptop', 'LAPTOP', 'computers/laptop', 'Computers%20%3E%20Laptop']) {
      expect(await names(`category=${reference}`)).toEqual(['inspiron'])
    }
    expect(await names('category=computers')).toEqual(['Vest', 'inspiron', 'Nexus'])
    expect(await names('category=nothing')).toEqual([])
  })

  it('takes any value of one filter and all of several filters', async () => {
    expect(await names('category=clothes&category=computers&sort=name')).toEqual(['inspiron', 'Nexus', 'Tee', 'Vest'])
    expect(await names('manufacturer=google&manufacturer=DELL&category=tablet&category=laptop')).toEqual([
      'inspiron',
      'Nexus',
    ])
    expect(await names('option=Size:M')).toEqual(['Vest', 'Tee'])
    expect(await names('minPrice=300&maxPrice=300&inStock=true')).toEqual(['Vest', 'Nexus'])
    expect(await names('inStock=false')).toEqual(['Éclair'])
  })

  it('counts what each filter would leave', async () => {
    expect(await facets('')).toMatchObject({
      total: 5,
      inStock: 4,
      categories: [
        { name: 'Computers', count: 3 },
        { name: 'Clothes', count: 2 },
        { name: 'Food', count: 1 },
      ],
      manufacturers: [
        { name: 'Dell', count: 2 },
        { name: 'Google', count: 2 },
      ],
      options: [
        {
          name: 'Size',
          values: [
            { value: 'M', count: 2 },
            { value: 'L', count: 1 },
            { value: 'S', count: 1 },
          ],
        },
      ],
      prices: [
        { minPrice: 20, maxPrice: 49, count: 1 },
        { minPrice: 200, maxPrice: 499, count: 3 },
        { minPrice: 500, maxPrice: 999, count: 1 },
      ],
    })
  })

  it("keeps a chosen filter's alternatives on offer", async () => {
    expect(await facets('category=computers&manufacturer=Dell')).toMatchObject({
      total: 1,
      categories: [{ name: 'Laptop', count: 1 }],
      manufacturers: [
        { name: 'Dell', count: 1 },
        { name: 'Google', count: 1 },
      ],
    })
  })

  it('follows stock in its filter and counts', async () => {
    const [eclair] = (await shop.api.get('/products?category=food')).body.data
    await shop.create('/stock/adjustments', { variantId: eclair.variants[0].id, delta: 1, reason: 'Baked' })
    expect([(await facets('category=food')).inStock, await names('inStock=false')]).toEqual([1, []])
    await shop.create('/stock/adjustments', { variantId: eclair.variants[0].id, delta: -1, reason: 'Eaten' })
    expect([(await facets('')).inStock, await names('inStock=false')]).toEqual([4, ['Éclair']])
  })
})

it.each(['limit=0', 'limit=251', 'cursor=junk', 'sort=weight', 'minPrice=1.5'])('refuses %s by name', async (query) => {
  const { status, body } = await shop.guest.get(`/products?${query}`)
  expect([status, body.errors[0].field]).toEqual([422, query.split('=')[0]])
})

describe('search', () => {
  const search = (text) => names(`q=${encodeURIComponent(text)}`)

  it('puts the exact SKU on top', async () => {
    await shop.addProduct({ name: 'First', sku: 'AB.120-X' })
    await shop.addProduct({ name: 'Other', sku: 'AB.121-X' })
    await shop.addProduct({ name: 'Longer', sku: 'AB.120-XL' })
    expect(await search('ab.120-x')).toEqual(['First', 'Longer'])
  })

  it.each([
    ['有機抹茶ラテ', '抹茶'],
    ['有機抹茶ラテ', 'ラテ'],
    ['Crème brûlée', 'creme brulee'],
    ['Creme brulee', 'BRÛL'],
    ['Nhẫn bạc Đà Lạt', 'nhan da lat'],
    ['قَهوة عربية', 'قهوة'],
    ['Καφές', 'καφες'],
    ["Men's shoes", 'mens'],
  ])('finds %s by %s', async (name, text) => {
    await shop.addProduct({ name })
    await shop.addProduct({ name: '茶抹 Teapot' })
    expect(await search(text)).toEqual([name])
  })

  it('ranks a name above a description, and pages through the ranking', async () => {
    await shop.addProduct({ name: 'Wool hat' })
    for (const name of ['Scarf', 'Socks']) await shop.addProduct({ name, description: '<p>Made of <b>wool</b></p>' })
    expect(await search('wool')).toEqual(['Wool hat', 'Socks', 'Scarf'])
    expect(await names('q=wool&sort=name')).toEqual(['Scarf', 'Socks', 'Wool hat'])
  })

  it('treats operators as text', async () => {
    await shop.addProduct({ name: '100% cotton, near perfect' })
    for (const text of ['"', "'", '*', '-', '\0', 'a:b', 'OR']) expect(await search(text)).toEqual([])
    for (const text of ['NEAR(', '100%']) expect(await search(text)).toHaveLength(1)
  })
})
