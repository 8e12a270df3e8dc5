import { describe, expect, it } from 'vitest'
import { lines } from '../../../support/imports'
import { readFile } from './read-file'

describe('a Shopify file', () => {
  const rows = [
    `cap,Cap,"<p>Warm</p>\n<script>x()</script>",Hatters,,Hats > Caps,true,Size,S,'007,shopify,4,9.50,https://img.example/b.png,2`,
    'pin,Pin,,,Gifts,Other,false,Title,Default Title,,,0,1.00,,',
    "cap,,,,,,,,M,'007,,,10.50,https://img.example/a.png,1",
    'cap,,,,,,,,,,,,,https://img.example/c.png,3',
  ]

  it.each([
    'Handle,Title,Body (HTML),Vendor,Type,Product Category,Published,Option1 Name,Option1 Value,Variant SKU,Variant Inventory Tracker,Variant Inventory Qty,Variant Price,Image Src,Image Position',
    'URL handle,Title,Description,Vendor,Type,Product category,Published on online store,Option1 name,Option1 value,SKU,Inventory tracker,Inventory quantity,Price,Product image URL,Image position',
  ])('makes a product of each handle under the headers %s', async (header) => {
    const { products, warnings } = await readFile(lines(header, ...rows))
    expect(products).toMatchObject([
      {
        handle: 'cap',
        description: expect.stringContaining('<p>Warm</p>'),
        manufacturer: 'Hatters',
        status: 'active',
        categories: ['Hats > Caps'],
        images: ['a', 'b', 'c'].map((name) => ({ url: `https://img.example/${name}.png` })),
        variants: [
          { row: 2, sku: '007', options: { Size: 'S' }, unitPrice: 950, trackStock: true, unitsInStock: 4 },
          { row: 4, sku: '007', options: { Size: 'M' }, unitPrice: 1050, trackStock: false },
        ],
      },
      { handle: 'pin', status: 'draft', categories: ['Gifts'] },
    ])
    expect(products[1].variants[0].options).toEqual({})
    expect(warnings).toMatchObject([{ row: 2, message: expect.stringContaining('Scripts') }])
  })
})

describe('a WooCommerce file', () => {
  const rows = [
    '7,variation,tee-s,Tee - S,1,,5,"8,5",10,,id:1,Size,S',
    String.raw`1,variable,tee,Salt &amp; Tee,1,One\nTwo,,,,"Wear > Tops, Pots\, pans",,Size,"S, M"`,
    '2,"simple, virtual",,Song,-1,,,,3,,,,',
    '3,grouped,,Set,1,,,,,,,,',
    '8,variation,tee-any,Tee,1,,parent,,11,,tee,Size,',
  ]

  it.each([
    'ID,Type,SKU,Name,Published,Description,Stock,Sale price,Regular price,Categories,Parent,Attribute 1 name,Attribute 1 value(s)',
    'ID,Type,UGS,Nom,Publié,Description,Stock,Tarif\u00a0promo,Tarif régulier,Catégories,Parent,Nom de l’attribut 1,Valeur(s) de l’attribut 1',
    'ID,Typ,Artikelnummer,Name,Veröffentlicht,Beschreibung,Lager,Angebotspreis,Regulärer Preis,Kategorien,Übergeordnetes Produkt,Attribut 1 Name,Attribut 1 Wert(e)',
    'ID,Tipo,SKU,Nombre,Publicado,Descripción,Inventario,Precio rebajado,Precio normal,Categorías,Superior,Nombre del atributo 1,Valor(es) del atributo 1',
    'ID,Тип,Артикул,Имя,Опубликован,Описание,Запасы,Цена распродажи,Базовая цена,Категории,Родительский,Имя атрибута 1,Значения атрибутов 1',
  ])('joins variations to their parent under the headers %s', async (header) => {
    const { products, warnings } = await readFile(lines(header, ...rows))
    expect(products).toMatchObject([
      {
        sourceId: 'woo:1',
        name: 'Salt & Tee',
        description: '<p>One<br>Two</p>',
        categories: ['Wear > Tops', 'Pots, pans'],
        variants: [
          { options: { Size: 'S' }, unitPrice: 850, compareAtPrice: 1000, unitsInStock: 5, trackStock: true },
          { sku: 'tee-any', unitPrice: 1100, compareAtPrice: null, trackStock: false },
        ],
      },
      { name: 'Song', status: 'draft', variants: [{ unitPrice: 300 }] },
    ])
    expect(warnings.map(({ row }) => row)).toEqual([6, 5])
  })

  it('knows a row type however it is typed', async () => {
    const { products } = await readFile(
      lines('Type,Name', 'simple,A', 'simple,B', 'simple,C', 'Simple.,D', 'ｓｉｍｐｌｅ,E'),
    )
    expect(products).toHaveLength(5)
  })

  it('places the columns of an unknown language by their order, and says so', async () => {
    const header = Array.from({ length: 39 }, (_, at) => `Sarake ${'x'.repeat(at + 1)}`)
    header.splice(18, 4, 'Paino (kg)', 'Pituus (cm)', 'Leveys (cm)', 'Korkeus (cm)')
    header[36] = 'Ulkoinen URL'
    const row = Object.assign(Array(39).fill(''), { 0: '5', 1: 'simple', 3: 'Kuppi', 14: '6', 18: '1.250', 25: '4' })
    const { products, warnings } = await readFile(lines(header.join(), row.join()))
    expect(products).toMatchObject([
      { name: 'Kuppi', variants: [{ unitPrice: 400, unitsInStock: 6, weightGrams: 1250 }] },
    ])
    expect(warnings[0].message).toContain('usual order')
  })
})

describe('a plain sheet', () => {
  it('groups rows by name only where they have options', async () => {
    const { products } = await readFile(lines('name,size,sku,price', 'Tee,S,A,5', 'Mug,,A,3', 'Tee,M,,5', 'Mug,,,4'))
    expect(products.map(({ name, variants }) => [name, variants.length])).toEqual([
      ['Tee', 2],
      ['Mug', 1],
      ['Mug', 1],
    ])
  })

  it('sets no field that has no column', async () => {
    const { products } = await readFile(lines('SKU,Qty', 'A-1,5'))
    expect(products).toEqual([{ row: 2, variants: [{ row: 2, sku: 'A-1', unitsInStock: 5 }] }])
  })

  it("removes a spreadsheet's guard but keeps an apostrophe that belongs to a name", async () => {
    const { products } = await readFile(lines('name,price', "'=1+1,1", "'90s cap,1"))
    expect(products.map(({ name }) => name)).toEqual(['=1+1', "'90s cap"])
  })

  it('warns of each column and picture that it leaves behind', async () => {
    const { warnings } = await readFile(lines('name,price,image,supplier,empty', 'Cup,1,cup.jpg,Acme,'))
    expect(warnings.map(({ message }) => message)).toEqual([
      'These columns are not carried over: "supplier".',
      expect.stringContaining('"cup.jpg" is not a web address'),
    ])
  })
})
