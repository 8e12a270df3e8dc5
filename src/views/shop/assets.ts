import { brandColors } from '../../domain/core/color'
import { asset } from '../asset'
import buyingScript from '../scripts/buying.client.js'
import script from '../scripts/shop.client.js'
import suggesting from '../scripts/suggest.client.js'
import base from '../styles/base.css'
import buying from '../styles/buying.css'
import catalog from '../styles/catalog.css'
import checkout from '../styles/checkout.css'
import controls from '../styles/controls.css'
import filters from '../styles/filters.css'
import home from '../styles/home.css'
import listing from '../styles/listing.css'
import orders from '../styles/orders.css'
import product from '../styles/product.css'
import header from '../styles/shop-header.css'
import layout from '../styles/shop-layout.css'
import menu from '../styles/shop-menu.css'
import suggestions from '../styles/suggestions.css'

const sheets = [
  base,
  controls,
  layout,
  header,
  menu,
  suggestions,
  catalog,
  home,
  listing,
  filters,
  product,
  buying,
  checkout,
  orders,
]

export const shopStyles = asset('/assets', 'shop.css', sheets.join('\n'))
export const shopScript = asset('/assets', 'shop.js', [script, buyingScript].join('\n'))
export const suggestScript = asset('/assets', 'suggest.js', suggesting)

/** A stylesheet of its own, since the Content-Security-Policy allows no inline style. */
export function colorStyles(color: string): string {
  const { light, dark } = brandColors(color)
  const token = (name: keyof typeof light): string => `light-dark(${light[name]},${dark[name]})`
  return `:root{--accent:${token('accent')};--fill:${token('fill')};--on-fill:${token('onFill')}}`
}
