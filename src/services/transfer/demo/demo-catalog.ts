import type { ProductInput } from '../../catalog/products/schemas'
import products from './products.json'

export type Color = 'Clay' | 'Forest' | 'Ochre' | 'Navy' | 'Rose' | 'Charcoal' | 'Silver' | 'Sage'

/** `colors` and `sizes` become variants, which take their `stock` in turn. Null stock is not tracked. */
export type DemoProduct = Pick<ProductInput, 'name' | 'manufacturer' | 'description' | 'condition' | 'discontinued'> & {
  id: string
  category: string
  drawing: string
  colors: Color[]
  /** Each size's surcharge. */
  sizes?: Record<string, number>
  price: number
  was?: number
  grams: number
  stock: (number | null)[]
}

/** Newest first. */
export const DEMO_PRODUCTS = products as DemoProduct[]

export const DEMO_PAGES = [
  {
    title: 'About',
    body:
      '<p>This shop is filled with a demo catalog, so that there is something to browse, search and order.</p>' +
      '<h2>Make it yours</h2><p>In the admin you can change the name, logo and color, replace the products, and ' +
      'write pages like this one for your terms, privacy policy and returns.</p>',
  },
]
