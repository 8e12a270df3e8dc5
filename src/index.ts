import { createStore } from './app'

export { ImportObject } from './platform/cloudflare/import-object'
export { ShopObject } from './platform/cloudflare/shop-object'

export default createStore()
