// Time-based codes as RFC 6238 has them by default, which every authenticator app takes: SHA-1, 6 digits, 30 seconds.

export async function newTotpSecret(): Promise<string> {
  const { Secret } = await import('otpauth')
  return new Secret({ size: 20 }).base32
}

/** The step that a code belongs to, if that is the present one or, for a clock that is a little off, next to it. */
export async function stepOfCode(secret: string, code: string, now: number): Promise<number | undefined> {
  if (!/^\d{6}$/.test(code)) return undefined
  const { Secret, TOTP } = await import('otpauth')
  const offset = TOTP.validate({ token: code, secret: Secret.fromBase32(secret), timestamp: now, window: 1 })
  return offset === null ? undefined : TOTP.counter({ timestamp: now }) + offset
}

/** Apps split a label at its colon, and a long one makes the QR code too fine to scan. */
function labelPart(text: string): string {
  return [...text.replaceAll(':', ' ')].slice(0, 40).join('').toWellFormed()
}

/** `modules` are the rows of the QR code, quiet zone included. True is dark. */
export type TotpSetup = { secret: string; uri: string; modules: boolean[][] }

export async function totpSetup(secret: string, issuer: string, account: string): Promise<TotpSetup> {
  const [{ TOTP }, { encode }] = await Promise.all([import('otpauth'), import('uqr')])
  const uri = new TOTP({ secret, issuer: labelPart(issuer), label: labelPart(account) }).toString()
  return { secret, uri, modules: encode(uri, { border: 4 }).data }
}
