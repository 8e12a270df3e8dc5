import { createStore } from 'edge-webstore'
import { Layout } from './layout'

// The Durable Object classes that wrangler.toml names.
export * from 'edge-webstore/worker'

export default createStore({
  layout: Layout,
  // Loaded on the storefront's first request, which keeps the Worker quick to start.
  routes: async () => (await import('./routes')).routes,
})
