import type { prices as english } from '../en/prices'
import type { Some } from '../wording'

export const prices: Some<typeof english> = {}
