import { createStore } from 'edge-webstore'
import { Layout } from './layout'

// The Durable Object classes that wrangler.toml names.
export * from 'edge-webstore/worker'

export default createStore({
  layout: Layout,
  // Lets pages be kept until they change. Remove it if the layout or a part reads the clock or outside data.
  pureTheme: true,
  // Loaded on the storefront's first request, which keeps the Worker quick to start.
  routes: async () => (await import('./routes')).routes,
})
