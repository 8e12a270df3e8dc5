import { expect, it } from 'vitest'
import { lines } from '../../../support/imports'
import { SAMPLES } from './platform-samples'
import { readFile } from './read-file'

const pictures = [{ url: 'https://img.example/a.jpg' }, { url: 'https://img.example/b.jpg' }]
const said = (problems) => problems.map(({ message }) => message).join('\n')

it("expands Etsy's variations at the listing's price, and divides its quantity", async () => {
  const { products, warnings } = await readFile(SAMPLES.etsy)
  expect(products).toMatchObject([
    {
      name: "Potter's bowl",
      description: 'Glazed &lt;by hand>',
      tags: ['hand made', 'bowl'],
      metadata: { materials: 'Clay' },
      images: pictures,
      variants: [
        { options: { Size: 'S', Glaze: 'Ash' }, unitPrice: 1850, unitsInStock: 2, sku: undefined },
        { options: { Size: 'S', Glaze: 'Teal' }, unitsInStock: 1 },
        { unitsInStock: 1 },
        { unitsInStock: 1 },
      ],
    },
    { variants: [{ sku: 'SP', unitsInStock: 2 }] },
  ])
  expect(said(warnings)).toContain('divided among the 4 variants')
})

it('orders numbered columns by their numbers', async () => {
  const file = lines('name,price,Image 2,Image 1', `Cup,5,${pictures[1].url},${pictures[0].url}`)
  expect((await readFile(file)).products).toMatchObject([{ images: pictures }])
})

it('does not take prices in another currency', async () => {
  expect(said((await readFile(SAMPLES.etsy, { currency: 'EUR' })).errors)).toContain('The prices are in "USD"')
})

it("joins Square's variations by name, and keeps what it did not show out of sight", async () => {
  expect((await readFile(SAMPLES.square)).products).toMatchObject([
    {
      status: 'active',
      categories: ['Coffee', 'Gifts'],
      variants: [
        { options: { Variation: 'Small' }, unitPrice: 650, compareAtPrice: 800, unitsInStock: 3 },
        { unitPrice: 1400, trackStock: false },
      ],
    },
    { status: 'unlisted', variants: [{ requiresShipping: false }] },
    { status: 'archived', variants: [{ hasBlankPrice: true }] },
    { status: 'draft' },
  ])
})

it("asks which of Square's locations to sell from", async () => {
  const file = lines('Item Name,Variation Name,Price,Current Quantity Low Road,Current Quantity Pier', 'Tin,,5,2,3')
  expect((await readFile(file)).errors).toMatchObject([{ isQuestion: true }, { column: 'Current Quantity Pier' }])
  const columns = { 'Current Quantity Low Road': 'ignore', 'Current Quantity Pier': 'stock' }
  expect((await readFile(file, { columns })).variants).toMatchObject([{ unitsInStock: 3 }])
})

it("counts Squarespace's sale price only while it is on sale", async () => {
  expect((await readFile(SAMPLES.squarespace)).products).toMatchObject([
    {
      handle: 'songs',
      categories: ['Music > Sheet music'],
      images: pictures,
      variants: [
        { unitPrice: 500, compareAtPrice: 900, trackStock: false },
        { unitPrice: 1200, compareAtPrice: null, unitsInStock: 4, requiresShipping: false },
      ],
    },
    { status: 'draft', variants: [{ unitPrice: 200, trackStock: true, unitsInStock: 0 }] },
  ])
})

it("applies the older Wix's surcharges and discounts, and expands options without rows", async () => {
  const { products, warnings } = await readFile(SAMPLES.olderWix)
  expect(products).toMatchObject([
    {
      description: expect.stringMatching(/Soft.*<h2>Care<\/h2>.*Cold/),
      categories: ['Wool', 'Hats, scarves'],
      images: [{ url: 'https://static.wixstatic.com/media/a~mv2.jpg' }, {}],
      variants: [
        { options: { Color: 'Red' }, unitPrice: 2250, compareAtPrice: 2500, unitsInStock: 2 },
        { unitPrice: 1620, trackStock: true, unitsInStock: 0 },
        { unitPrice: 1800, trackStock: true, unitsInStock: 0 },
      ],
    },
    { status: 'draft', variants: ['S', 'M'].map((Size) => ({ options: { Size }, unitPrice: 450, trackStock: false })) },
  ])
  expect(said(warnings)).toContain('not with its stock of "7"')
})

it("reads the newer Wix's variants, unit prices and pictures", async () => {
  const measure = { amount: 500, unit: 'ml', referenceAmount: 100, referenceUnit: 'ml' }
  expect((await readFile(SAMPLES.newerWix)).products).toMatchObject([
    {
      images: [{ alt: 'Bottle' }],
      variants: [
        { unitPrice: 800, compareAtPrice: 1000, trackStock: false, measure },
        { options: { Kind: 'Sharp' }, unitsInStock: 6, measure: null },
      ],
    },
  ])
})

it("gives BigCommerce's variants the prices of the product above, unless they have their own", async () => {
  expect((await readFile(SAMPLES.bigcommerce)).products).toMatchObject([
    {
      handle: 'jar',
      seoTitle: 'Glass jar',
      metadata: { Lid: 'Cork' },
      categories: undefined,
      images: pictures,
      variants: [
        { options: { Color: 'Red', Size: 'S' }, unitPrice: 700, compareAtPrice: 1000, unitsInStock: 3 },
        { unitPrice: 1500, compareAtPrice: null, taxClass: 'standard' },
      ],
    },
    {
      status: 'draft',
      variants: [{ unitPrice: 300, compareAtPrice: 400, trackStock: false, requiresShipping: false }],
    },
  ])
})

it.each([
  ['Magento', 'sku,store_view_code,name,price', 'A,,Cup,5'],
  ['PrestaShop', 'Active (0/1);Name *;Price tax excluded;Unit price', '0;Oil;8;16'],
  ['BigCommerce', 'Item Type,Product ID,Product Name,Product Code/SKU,Price', 'Rule,1,,A,[ADD]2'],
])('refuses a file of %s by name', async (platform, ...rows) => {
  expect(said((await readFile(lines(...rows))).errors)).toContain(platform)
})

it.each([
  'מזהה,סוג,שם,נראות בקטלוג,במלאי?,מחיר מבצע,מחיר רגיל,תאריך סיום של מחיר המבצע',
  'المعرف,النوع,الاسم,غير معروف,متوفر؟,سعر التخفيض,السعر الافتراضي,غير ذلك',
])('reads WooCommerce under the headers %s', async (header) => {
  expect((await readFile(lines(header, '1,simple,Cup,hidden,0,4,5,'))).products).toMatchObject([
    { name: 'Cup', status: 'unlisted', variants: [{ unitPrice: 400, trackStock: true, unitsInStock: 0 }] },
  ])
})

it("keeps WooCommerce's disabled variation from being sold, and its metafields apart", async () => {
  const header = 'ID,Type,Name,Published,Regular price,Parent,Meta: _note,Meta: rank_math_title'
  const { products } = await readFile(lines(header, '1,variable,Tee,1,,,a,Soft tee', '2,variation,,0,5,id:1,b,'))
  expect(products).toMatchObject([
    { seoTitle: 'Soft tee', metadata: { _note: 'a' }, variants: [{ unitsInStock: 0, metadata: { _note: 'b' } }] },
  ])
})
