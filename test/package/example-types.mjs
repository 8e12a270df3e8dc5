/** Options of `createStore` that must not type-check, each with what the compiler says. */
export const WRONG_OPTIONS = [
  ['chekoutRules: {}', /'chekoutRules' does not exist/],
  ["on: { 'order.payed': () => {} }", /order\.payed.* does not exist/],
  ["on: { 'order.paid': ({ data }) => console.log(data.grandTotal) }", /'grandTotal' does not exist/],
  ["on: { 'stock.low': ({ data }) => console.log(data.totals) }", /'totals' does not exist/],
  ["on: { 'order.paid': (_, { shop }) => console.log(shop.bindings.ERP_URL) }", /'ERP_URL' does not exist/],
  ["fields: { product: [{ key: 'a', label: 'A', type: 'color' }] }", /"color"/],
  ['parts: { productCard: ({ product }) => product.title }', /'title' does not exist/],
  ["paymentProviders: [{ id: 'a', origins: [] }]", /missing .*start, lookUp/],
  ["shippingRates: { a: () => [{ id: 'a', name: 'A', price: '5' }] }", /'string' is not assignable to type 'number'/],
  ['checkoutRules: { a: () => false }', /boolean|false/],
  ["migrations: [{ tag: 'a' }]", /'statements' is missing/],
  ["adminMenu: [{ label: 'A', path: '/a', icon: 'teapot' }]", /"teapot"/],
  ["languages: { it: { wording: { addToKart: 'A' } } }", /'addToKart' does not exist/],
  ['emails: { order_shipped: ({ data, letter }) => ({ ...letter, subject: data.refundId }) }', /'refundId' does not/],
]
