import type { FC } from 'hono/jsx'
import type { PageFields } from '../../domain/core/custom-fields'
import type { TaxRule } from '../../domain/sales/tax'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import type { Cart, CartLine } from '../../services/sales/cart/schemas'
import type { Branch } from '../../services/storefront/load-category-tree'
import type { Banner, Home } from '../../services/storefront/load-home'
import type { OwnPage } from '../../services/storefront/pages/schemas'

/** `variant` is the one that the visitor has chosen. */
type Chosen = { product: Product; variant: Variant }

/** The parts of the storefront that a project can replace, and what each is given. `more` is a link to more of the same. */
export type PartsData = {
  homeHero: { products: Product[] }
  homeCategories: { title: string; more: string; categories: Home['categories'] }
  homeProducts: { title: string; more: string; products: Product[] }
  /** `isTitle` is true where it opens the page, and so has the `h1`. */
  homeBanner: Banner & { isTitle: boolean }
  homeChosenProducts: { title: string; products: Product[] }
  homeCategory: { title: string; more: string; products: Product[] }
  /** `body` is sanitized HTML. */
  homeText: { title: string | null; body: string }
  listHeading: { title: string; products: Product[] }
  /** `variant` is the one that fits the list's filters, if any. `eager` is true at the top of the page. */
  productCard: { product: Product; variant?: Variant; eager: boolean }
  categoryCard: { category: Branch }
  productGallery: Chosen
  productDetails: Chosen & { taxRules: TaxRule[]; fields: PageFields }
  productOffer: Chosen & { taxRules: TaxRule[] }
  productPurchase: Chosen
  productDescription: { product: Product }
  productFacts: Chosen & { fields: PageFields }
  relatedProducts: { product: Product; products: Product[]; more: string }
  pageContent: { page: OwnPage }
  cartLine: { line: CartLine }
  cartSummary: { cart: Cart }
}

export type PartName = keyof PartsData

/** `Default` is the shop's own part, to wrap or to give other data. */
export type PartProps<Name extends PartName> = PartsData[Name] & { Default: FC<PartsData[Name]> }

export type Parts = { [Name in PartName]?: FC<PartProps<Name>> }

declare module '../../services/core/project' {
  interface Seams {
    /** Your own components for parts of the storefront's pages. */
    parts: Parts
  }
}
