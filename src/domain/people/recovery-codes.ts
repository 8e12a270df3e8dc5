import { sha256 } from '../core/digest'
import { newToken } from '../core/ids'

const CODES = 10
// 80 bits, so a plain digest keeps them safe.
const LENGTH = 16

/** People type codes with spaces, hyphens, capitals or full-width digits, and read 0 as O and 1 as I or L. */
export function tidyCode(typed: string): string {
  return typed.normalize('NFKC').toLowerCase().replace(/[\s-]/g, '').replaceAll('o', '0').replace(/[il]/g, '1')
}

export function looksLikeRecoveryCode(typed: string): boolean {
  return tidyCode(typed).length === LENGTH
}

export function hashRecoveryCode(typed: string): Promise<string> {
  return sha256(tidyCode(typed))
}

export async function newRecoveryCodes(): Promise<{ codes: string[]; hashes: string[] }> {
  const codes = Array.from({ length: CODES }, () =>
    newToken()
      .slice(0, LENGTH)
      .replace(/.{4}(?=.)/g, '$&-'),
  )
  return { codes, hashes: await Promise.all(codes.map(hashRecoveryCode)) }
}
