import { createStore } from 'edge-webstore'

// The Durable Object classes that wrangler.toml names.
export * from 'edge-webstore/worker'

// Each file is loaded when it is first needed, which keeps the Worker quick to start.
export default createStore({
  fields: async () => (await import('./fields')).fields,
  parts: async () => (await import('./parts')).parts,
  paymentProviders: async () => [(await import('./kettle-pay')).kettlePay],
  shippingRates: async () => (await import('./shipping-rates')).shippingRates,
  checkoutRules: async () => (await import('./checkout-rules')).checkoutRules,
  on: async () => (await import('./handlers')).handlers,
  migrations: async () => (await import('./migrations')).migrations,
  adminRoutes: async () => (await import('./admin')).adminRoutes,
  adminMenu: [{ label: 'Tea club', path: '/tea-club', icon: 'customers' }],
  apiRoutes: async () => (await import('./api')).apiRoutes,
  routes: async () => (await import('./routes')).routes,
  languages: {
    en: { wording: { addToCart: 'Add to basket' } },
    fr: { name: 'Français', wording: async () => (await import('./french')).french },
  },
  emails: async () => (await import('./emails')).emails,
})
