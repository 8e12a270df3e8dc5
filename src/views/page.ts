import type { Child, FC } from 'hono/jsx'
import type { Navigation } from '../services/storefront/navigation'

export type PageMeta = {
  title: string
  description?: string
  noIndex?: boolean
  /** Further elements for the document's head. */
  head?: Child
}

export type LayoutProps = PageMeta & { children?: Child }

export type ShopLayoutProps = LayoutProps & { navigation: Navigation }

export type Theme = {
  /** Replaces the document around every storefront page. */
  layout?: FC<ShopLayoutProps>
  /**
   * Promises that `layout` and `parts` show only what follows from their props and `useView()`. Pages are then kept
   * until what they show changes, rather than for 5 seconds.
   */
  pureTheme?: boolean
}
