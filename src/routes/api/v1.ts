import { apiGroup } from '../../http/api'
import { apiKeys } from './api-keys'
import { audit } from './audit'
import { backup, restore } from './backup'
import { categories } from './categories'
import { customers } from './customers'
import { outbox } from './outbox'
import { products } from './products'
import { settings } from './settings'
import { staff } from './staff'
import { stock } from './stock'
import { variants } from './variants'
import { webhooks } from './webhooks'

/** One chain, because the typed client takes its types from it. */
export const v1 = apiGroup()
  .route('/products', products)
  .route('/variants', variants)
  .route('/categories', categories)
  .route('/stock', stock)
  .route('/customers', customers)
  .route('/settings', settings)
  .route('/staff', staff)
  .route('/api-keys', apiKeys)
  .route('/webhooks', webhooks)
  .route('/outbox', outbox)
  .route('/audit', audit)
  .route('/backup', backup)
  .route('/restore', restore)
