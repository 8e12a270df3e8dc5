import type { Child, FC } from 'hono/jsx'

export type PageMeta = {
  title: string
  description?: string
  noIndex?: boolean
  /** Further elements for the document's head. */
  head?: Child
}

export type LayoutProps = PageMeta & { children?: Child }

export type Theme = {
  /** Replaces the document around every storefront page. */
  layout?: FC<LayoutProps>
}
