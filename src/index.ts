import { createStore } from './app'

export { ImportObject } from './worker/import-object'
export { ShopObject } from './worker/shop-object'

export default createStore()
