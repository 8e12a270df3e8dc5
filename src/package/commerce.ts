// What a project may do with carts, orders, stock and customers.
export { currentCustomer, signedInCustomer } from '../http/current-customer'
export {
  addToCart,
  checkOut,
  currentCart,
  getVisitorOrder,
  listVisitorOrders,
  updateCart,
  type WhichCart,
} from '../http/visitor'
export { getStockLevel, type StockLevel } from '../services/catalog/stock/list-levels'
export type { StockMovement } from '../services/catalog/stock/list-movements'
export type { Page } from '../services/core/paging'
export { getCustomer } from '../services/people/customers/get-customer'
export { type Customer, customerSchema, type SavedAddress } from '../services/people/customers/schemas'
export { type Cart, type CartLine, cartSchema } from '../services/sales/cart/schemas'
export { getOrder } from '../services/sales/orders/get-order'
export {
  type Fulfillment,
  type Order,
  type OrderLine,
  orderSchema,
  type Payment,
  type PlacedOrder,
  type Refund,
} from '../services/sales/orders/schemas'
export * from './checked-services'
