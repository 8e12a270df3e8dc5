import { scrypt } from 'node:crypto'
import { sameSecret, toHex } from '../domain/core/digest'
import { newToken } from '../domain/core/ids'
import { PASSWORD_COST as COST } from './password-cost'

/** On a server this works in another thread, so that shoppers do not wait for it. */
function derive(password: string, salt: string, cost: typeof COST): Promise<string> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 64 * 2 ** 20 }, (error, key) =>
      error ? reject(error) : resolve(toHex(key)),
    ),
  )
}

export async function hashPassword(password: string): Promise<string> {
  const salt = newToken()
  return ['scrypt', COST.N, COST.r, COST.p, salt, await derive(password, salt, COST)].join('$')
}

/** Does the same work when there is no hash, so that timing does not tell which accounts exist. */
export async function verifyPassword(password: string, stored: string | null | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', expected = ''] = stored?.split('$') ?? []
  return sameSecret(await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) }), expected)
}
