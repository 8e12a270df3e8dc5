// Whatever this file reaches is evaluated when a project's Worker starts. Heavier things belong in services.ts.
import type { Seams } from '../services/core/project'

export { createStore, type Store, type StoreOptions } from '../app'
// The seams of `createStore`.
export type { Migration } from '../db/migrate'
export type { Scope } from '../domain/core/access'
export type { CustomField, CustomFields, RecordKind } from '../domain/core/custom-fields'
export { found, invalid, notFound, refused, ShopError } from '../domain/core/errors'
export type { Metadata } from '../domain/core/metadata'
export type { Dispute } from '../domain/sales/disputes'
export {
  type AmountRules,
  type PaymentProvider,
  type ProviderConnection,
  type ProviderContext,
  type ProviderDispute,
  type ProviderEnv,
  type ProviderEvent,
  type ProviderEventRequest,
  type ProviderMode,
  type ProviderRefund,
  ProviderRefusal,
  type ProviderSession,
  type RefundRequest,
  type RefundResult,
  type SessionRequest,
} from '../domain/sales/payment-provider'
export type { Audience } from '../domain/storefront/audience'
export { type Access, allow } from '../http/access'
export { assetRoutes } from '../http/assets'
export { cacheable } from '../http/caching'
export { type AppEnv, type Context, group, type Middleware } from '../http/context'
export { redirectWithFlash } from '../http/flash'
export type { AdminMenuEntry } from '../http/project-routes'
export * from '../index'
export type { ProjectBindings } from '../integrations/bindings'
export type { Env } from '../platform/env'
// These add to `Seams` and `Events`, which they do in a project only if its compiler sees them.
export type {} from '../services/catalog/products/product-events'
export type {} from '../services/catalog/stock/stock-events'
export type {} from '../services/core/metadata'
export type {} from '../services/core/project-migrations'
export type { ProjectTools } from '../services/core/project-tools'
export type { Shop } from '../services/core/shop'
export type { EventHandler, EventHandlers, HandledEvent } from '../services/messaging/handlers/event-handlers'
export type {} from '../services/people/customers/schemas'
export type { ShippingRate, ShippingRateSource, ShippingRequest } from '../services/sales/cart/calculated-rates'
export type { CheckoutAttempt, CheckoutRefusal, CheckoutRule } from '../services/sales/orders/checkout-rules'
export type {} from '../services/sales/orders/order-events'
export type {} from '../services/sales/payments/providers'
export type { Navigation } from '../services/storefront/navigation'
export type { IconName } from '../views/admin/kit/icon'
export { type Asset, asset } from '../views/asset'
export { FlashMessage } from '../views/components/flash-message'
export { Checkbox, Choices, Field, Form, Select, TextArea } from '../views/components/form'
export type { FormState } from '../views/components/form-state'
// What a part can be built from.
export { Picture } from '../views/components/picture'
export type { Block, Letter } from '../views/email/letter'
export type { DesignedEmail, EmailProps, Emails, EmailTemplate } from '../views/email/own-emails'
export type { Language, ProjectLanguages } from '../views/languages'
export type { LanguageDefinition, LanguageDefinitions, Messages, Wording } from '../views/languages/wording'
export { Document } from '../views/layouts/document'
export { ShopFooter } from '../views/layouts/shop-footer'
export { ShopHeader } from '../views/layouts/shop-header'
export { ShopAssets, ShopLayout } from '../views/layouts/shop-layout'
export { LanguageSwitch, MarketSwitch } from '../views/layouts/shop-switches'
export type { PageMeta, ShopLayoutProps } from '../views/page'
export { useProjectView as useView } from '../views/project-view'
export type { PartName, PartProps, Parts } from '../views/shop/parts'
export { Availability, Price, ProductGrid } from '../views/shop/product-grid'
export { Shelf } from '../views/shop/section'
export type { View } from '../views/view'

export type CheckoutRules = Seams['checkoutRules']
export type ShippingRates = Seams['shippingRates']
