// What a merchant brings from another shop: a product with a dated sale and linked pictures, and a past order.
import { call } from '../node-api.mjs'
import { finishImport, importRows, until } from './basics.mjs'

const PICTURES = 'https://old-shop.example.com/pictures'

const PRODUCTS = [
  'Name,SKU,Regular price,Sale price,Date sale price starts,Stock,Images,Description',
  `Strainer,STRAINER,9.00,7.50,2024-01-01,12,${PICTURES}/strainer.gif,"<p><img src=""${PICTURES}/mesh.gif"" alt=""Mesh""></p>"`,
]

const ORDERS = [
  'Name,Email,Financial Status,Fulfillment Status,Currency,Subtotal,Shipping,Taxes,Total,Discount Amount,Created at,' +
    'Lineitem quantity,Lineitem name,Lineitem price,Tax 1 Name,Tax 1 Value',
  '#1001,ada@example.com,paid,fulfilled,EUR,20.00,5.00,4.75,29.75,0.00,2024-05-11 09:55:16 -0400,2,Mug,10.00,VAT 19%,4.75',
]

export async function importFiles(shop) {
  await importRows(shop, PRODUCTS)
  await until('started the imported sale', async () => {
    const { data } = await call(shop, '/products?sku=STRAINER')
    return data[0].variants[0].unitPrice === 750
  })
  await finishImport(shop, await call(shop, '/imports/pictures', {}))
  await importRows(shop, ORDERS)
}
