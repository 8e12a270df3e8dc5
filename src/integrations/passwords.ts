import { scryptSync } from 'node:crypto'
import { sameSecret, toHex } from '../domain/core/digest'
import { newToken } from '../domain/core/ids'

// One of OWASP's equivalent scrypt settings. It needs 32 MiB, where the first choice would take the isolate's 128.
const COST = { N: 2 ** 15, r: 8, p: 3 }

function derive(password: string, salt: string, cost: typeof COST): string {
  return toHex(scryptSync(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 64 * 2 ** 20 }))
}

export function hashPassword(password: string): string {
  const salt = newToken()
  return ['scrypt', COST.N, COST.r, COST.p, salt, derive(password, salt, COST)].join('$')
}

/** Does the same work when there is no hash, so that timing does not tell which accounts exist. */
export function verifyPassword(password: string, stored: string | null | undefined): boolean {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', expected = ''] = stored?.split('$') ?? []
  return sameSecret(derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) }), expected)
}
