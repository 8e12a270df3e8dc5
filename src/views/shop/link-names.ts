import type { BuiltIn, Destination } from '../../domain/storefront/links'
import type { Messages } from '../languages'

const WORDING = {
  home: 'homeLink',
  allProducts: 'allProducts',
  allCategories: 'allCategories',
  cart: 'cartLink',
  account: 'accountLink',
  shopHeading: 'footerShop',
  ordersHeading: 'footerOrders',
  informationHeading: 'footerInformation',
} as const satisfies Record<BuiltIn, keyof Messages>

export function nameOf({ name, builtIn }: Omit<Destination, 'url'>, t: Messages): string {
  return name ?? (builtIn ? t[WORDING[builtIn]] : '')
}
