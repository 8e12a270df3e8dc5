export const DISCOUNT_TYPES = ['percent', 'fixed', 'free_shipping', 'buy_x_get_y'] as const
export type DiscountType = (typeof DISCOUNT_TYPES)[number]

export const DISCOUNT_PROBLEMS = [
  'unknown',
  'not_started',
  'ended',
  'used_up',
  'already_used',
  'below_minimum',
  'not_applicable',
  'too_few_items',
  'not_combinable',
] as const
export type DiscountProblem = (typeof DISCOUNT_PROBLEMS)[number]

export const DISCOUNT_MESSAGES: Record<DiscountProblem, string> = {
  unknown: 'This code is not valid.',
  not_started: 'This code is not valid yet.',
  ended: 'This code has expired.',
  used_up: 'This code has been used up.',
  already_used: 'You have already used this code.',
  below_minimum: 'The cart is below the minimum for this code.',
  not_applicable: 'This code does not apply to anything in the cart.',
  too_few_items: 'The cart does not have all the items that this code needs yet.',
  not_combinable:
    'This code cannot be combined with the discount that you already get, which saves you at least as much.',
}

export type DiscountRule = {
  type: DiscountType
  millionths: number | null
  amount: number | null
  active: boolean
  minSubtotal: number | null
  startsAt: number | null
  endsAt: number | null
  uses: number
  maxUses: number | null
  maxUsesPerCustomer: number | null
  productIds: string[]
  categoryIds: string[]
  buyQuantity: number | null
  getQuantity: number | null
  getProductIds: string[]
  getCategoryIds: string[]
}

type Targets = Pick<DiscountRule, 'productIds' | 'categoryIds'>
/** `categoryIds` are the product's categories with all their ancestors. */
type Placed = { productId: string; categoryIds: string[] }

/** The form in which codes are compared. */
export function codeKey(code: string): string {
  return code.normalize('NFKC').toUpperCase()
}

export function covers(rule: Targets, product: Placed): boolean {
  if (rule.productIds.length === 0 && rule.categoryIds.length === 0) return true
  return rule.productIds.includes(product.productId) || product.categoryIds.some((id) => rule.categoryIds.includes(id))
}

/** Whether the product can be the Y of "buy X, get Y". Unless others are chosen, those that count toward X can. */
export function rewards(rule: DiscountRule, product: Placed): boolean {
  const { getProductIds: productIds, getCategoryIds: categoryIds } = rule
  return covers(productIds.length + categoryIds.length > 0 ? { productIds, categoryIds } : rule, product)
}

type Occasion = { now: number; subtotal: number; coversAnything: boolean; usesByBuyer: number }

export function discountProblem(rule: DiscountRule | undefined, occasion: Occasion): DiscountProblem | null {
  if (!rule?.active) return 'unknown'
  if (rule.startsAt !== null && occasion.now < rule.startsAt) return 'not_started'
  if (rule.endsAt !== null && occasion.now >= rule.endsAt) return 'ended'
  if (rule.maxUses !== null && rule.uses >= rule.maxUses) return 'used_up'
  if (rule.maxUsesPerCustomer !== null && occasion.usesByBuyer >= rule.maxUsesPerCustomer) return 'already_used'
  if (occasion.subtotal < (rule.minSubtotal ?? 0)) return 'below_minimum'
  return occasion.coversAnything ? null : 'not_applicable'
}
