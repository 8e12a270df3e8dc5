import type { Area } from '../../http/area'
import { assetRoutes } from '../../http/assets'
import { group } from '../../http/context'
import { packingStyles } from '../../views/admin/orders/packing-papers'
import { adminScript, adminStyles } from '../../views/layouts/admin-layout'
import { accountLinks } from './account-links'
import { addProduct } from './add-product'
import { apiKeys } from './api-keys'
import { audit } from './audit'
import { backup } from './backup'
import { branding } from './branding'
import { categories } from './categories'
import { customers } from './customers'
import { dashboard } from './dashboard'
import { documents } from './documents'
import { homePage } from './home-page'
import { csvExports, imports } from './imports'
import { layout } from './layout'
import { manufacturers } from './manufacturers'
import { manyOrders } from './many-orders'
import { menus } from './menus'
import { newOrder } from './new-order'
import { automaticDiscounts, sales } from './offers'
import { orderEdits } from './order-edits'
import { orderEmails } from './order-emails'
import { orderSteps } from './order-steps'
import { orders } from './orders'
import { outbox } from './outbox'
import { ownPages } from './own-pages'
import { payments } from './payments'
import { personalData } from './personal-data'
import { discounts, shippingMethods, taxRates } from './pricing-rules'
import { productImages } from './product-images'
import { productOrder } from './product-order'
import { products } from './products'
import { redirects } from './redirects'
import { reports } from './reports'
import { returns } from './returns'
import { sellingSettings } from './selling-settings'
import { settings } from './settings'
import { signIn } from './sign-in'
import { account, staff } from './staff'
import { replenish, stock } from './stock'
import { synonyms } from './synonyms'
import { trackingFile } from './tracking-file'
import { translations } from './translations'
import { variants } from './variants'
import { webhooks } from './webhooks'
import { withdrawals } from './withdrawals'

const routes = group()
routes.route('/admin/assets', assetRoutes([adminStyles, adminScript, packingStyles]))
routes.route('/admin/outbox', outbox)
routes.route('/admin/webhooks', webhooks)
routes.route('/admin', accountLinks)
routes.route('/admin', signIn)
routes.route('/admin', dashboard)
routes.route('/admin/imports', imports)
routes.route('/admin/exports', csvExports)
routes.route('/admin/backup', backup)
routes.route('/market/products/add', addProduct)
routes.route('/market/update/stock', replenish)
routes.route('/admin/products', products.route('/', variants).route('/', productImages))
routes.route('/admin/home', homePage)
routes.route('/admin', menus)
routes.route('/admin/categories', categories)
routes.route('/admin/categories', productOrder)
routes.route('/admin/manufacturers', manufacturers)
routes.route('/admin/translations', translations)
routes.route('/admin/synonyms', synonyms)
routes.route('/admin/stock', stock)
routes.route('/admin/orders/new', newOrder)
routes.route('/admin/orders/tracking', trackingFile)
routes.route('/admin/orders', manyOrders)
routes.route('/admin/orders', orders.route('/', orderSteps))
routes.route('/admin/orders', orderEdits)
routes.route('/admin/orders', orderEmails)
routes.route('/admin/documents', documents)
routes.route('/admin/returns', returns)
routes.route('/admin/withdrawals', withdrawals)
routes.route('/admin/customers', customers)
routes.route('/admin/personal-data', personalData)
routes.route('/admin/reports', reports)
routes.route('/admin/discounts', discounts)
routes.route('/admin/automatic-discounts', automaticDiscounts)
routes.route('/admin/sales', sales)
routes.route('/admin/tax-rates', taxRates)
routes.route('/admin/shipping-methods', shippingMethods)
routes.route('/admin/pages', ownPages)
routes.route('/admin/redirects', redirects)
routes.route('/admin/branding', branding)
routes.route('/admin/settings', settings)
routes.route('/admin/settings', sellingSettings)
routes.route('/admin/payments', payments)
routes.route('/admin/staff', staff)
routes.route('/admin/account', account)
routes.route('/admin/api-keys', apiKeys)
routes.route('/admin/audit', audit)

export const adminArea: Area = { layout, routes, isAdmin: true }
