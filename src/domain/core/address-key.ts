import { nameKey } from './slug'

/** Leaves a stray percent sign as it is. */
export function decoded(address: string): string {
  return address.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** The form in which addresses are compared: letter case, escapes and a trailing slash make no difference. */
export function addressKey(address: string): string {
  return nameKey(decoded(address)).replace(/(?<=[^/])\/(?=\?|$)/, '')
}
