const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz'

function randomText(length: number): string {
  let text = ''
  for (const byte of crypto.getRandomValues(new Uint8Array(length))) text += ALPHABET[byte % 32]
  return text
}

/** Starts with the time, so that new rows land together at the end of an index. */
export function newId(prefix: string): string {
  return `${prefix}_${Date.now().toString(36)}${randomText(12)}`
}

/** 160 random bits, for values whose holder gets access: cart ids, order tokens, sessions and keys. */
export function newToken(): string {
  return randomText(32)
}
