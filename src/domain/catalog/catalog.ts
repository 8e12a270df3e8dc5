export const CONDITIONS = ['New', 'Old', 'Refurbished'] as const
export type Condition = (typeof CONDITIONS)[number]

export const PRODUCT_STATUSES = ['active', 'unlisted', 'draft', 'archived'] as const
export type ProductStatus = (typeof PRODUCT_STATUSES)[number]

export const MOVEMENT_KINDS = [
  'initial',
  'adjustment',
  'replenishment',
  'import',
  'order',
  'release',
  'fulfillment',
  'return',
] as const
export type MovementKind = (typeof MOVEMENT_KINDS)[number]

/** Whether shoppers can open the product by its address. Only an active one is also in lists. */
export function isReachable(status: ProductStatus): boolean {
  return status === 'active' || status === 'unlisted'
}

export function isForSale(product: { status: ProductStatus; discontinued: boolean }): boolean {
  return isReachable(product.status) && !product.discontinued
}

/** "T-shirt – M / Red", or only the product's name where the variant has no options. */
export function variantName(productName: string, options: Record<string, string>): string {
  const values = Object.values(options)
  return values.length > 0 ? `${productName} – ${values.join(' / ')}` : productName
}

/** "Computers > Laptop" as its names. */
export function splitCategoryPath(path: string): string[] {
  return path.split('>').map((name) => name.trim())
}
