import { createHash } from 'node:crypto'

export type RunningDigest = { add(bytes: Uint8Array): void; finish(): string }

/** SHA-256 of something too large to hold, which Web Crypto cannot do. */
export function runningDigest(): RunningDigest {
  const hash = createHash('sha256')
  return { add: (bytes) => void hash.update(bytes), finish: () => hash.digest('hex') }
}
