import { createStore } from './app'

export { ShopObject } from './worker/shop-object'

export default createStore()
