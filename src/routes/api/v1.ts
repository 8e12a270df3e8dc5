import { apiGroup } from '../../http/api'
import { apiKeys } from './api-keys'
import { arranging } from './arranging'
import { attention } from './attention'
import { audit } from './audit'
import { automaticDiscounts } from './automatic-discounts'
import { backup, restore } from './backup'
import { carts } from './carts'
import { categories } from './categories'
import { customerSessions } from './customer-sessions'
import { customers } from './customers'
import { discounts } from './discounts'
import { documents } from './documents'
import { csvExports } from './exports'
import { guaranteeNotice } from './guarantee-notice'
import { heldRefunds } from './held-refunds'
import { images, logo } from './images'
import { imports } from './imports'
import { integrity } from './integrity'
import { manufacturers } from './manufacturers'
import { manyOrders } from './many-orders'
import { me } from './me'
import { myAddresses } from './my-addresses'
import { myPurchases } from './my-purchases'
import { orderEdits } from './order-edits'
import { orderEmails } from './order-emails'
import { orders } from './orders'
import { outbox } from './outbox'
import { pages } from './pages'
import { payments } from './payments'
import { personalData } from './personal-data'
import { productOrder } from './product-order'
import { products } from './products'
import { publicSettings } from './public-settings'
import { redirects } from './redirects'
import { refunds } from './refunds'
import { reports } from './reports'
import { returns } from './returns'
import { sales } from './sales'
import { settings } from './settings'
import { shippingMethods } from './shipping-methods'
import { staff } from './staff'
import { staffOrders } from './staff-orders'
import { stock } from './stock'
import { synonyms } from './synonyms'
import { taxRates } from './tax-rates'
import { variants } from './variants'
import { webhooks } from './webhooks'
import { withdrawals } from './withdrawals'

/** One chain, because the typed client takes its types from it. */
export const v1 = apiGroup()
  .route('/products', products)
  .route('/products', images)
  .route('/variants', variants)
  .route('/categories', categories)
  .route('/categories', productOrder)
  .route('/manufacturers', manufacturers)
  .route('/synonyms', synonyms)
  .route('/stock', stock)
  .route('/imports', imports)
  .route('/exports', csvExports)
  .route('/customers', customers)
  .route('/', customerSessions)
  .route('/me', me)
  .route('/me', myPurchases)
  .route('/me/addresses', myAddresses)
  .route('/carts', carts)
  .route('/orders', manyOrders)
  .route('/orders', orders)
  .route('/orders', staffOrders)
  .route('/orders', orderEdits)
  .route('/orders', refunds)
  .route('/orders', heldRefunds)
  .route('/orders', orderEmails)
  .route('/', documents)
  .route('/', returns)
  .route('/', personalData)
  .route('/payments', payments)
  .route('/reports', reports)
  .route('/discounts', discounts)
  .route('/automatic-discounts', automaticDiscounts)
  .route('/sales', sales)
  .route('/tax-rates', taxRates)
  .route('/shipping-methods', shippingMethods)
  .route('/integrity', integrity)
  .route('/settings', settings)
  .route('/settings/public', publicSettings)
  .route('/logo', logo)
  .route('/guarantee-notice', guaranteeNotice)
  .route('/withdrawals', withdrawals)
  .route('/pages', pages)
  .route('/redirects', redirects)
  .route('/', arranging)
  .route('/staff', staff)
  .route('/api-keys', apiKeys)
  .route('/webhooks', webhooks)
  .route('/outbox', outbox)
  .route('/attention', attention)
  .route('/audit', audit)
  .route('/backup', backup)
  .route('/restore', restore)
