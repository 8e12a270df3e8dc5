// What the shop and projects take for granted in workerd: two methods of the language that Node 24 lacks, and a timer.
import { scheduler } from 'node:timers/promises'

type Options = { alphabet?: 'base64' | 'base64url'; omitPadding?: boolean }

const FORMS = { base64: /^[A-Za-z0-9+/]*={0,2}$/, base64url: /^[\w-]*={0,2}$/ }

function toBase64(this: Uint8Array, { alphabet, omitPadding }: Options = {}): string {
  const text = Buffer.from(this.buffer, this.byteOffset, this.length).toString('base64')
  const spelled = alphabet === 'base64url' ? text.replaceAll('+', '-').replaceAll('/', '_') : text
  return omitPadding ? spelled.replace(/={1,2}$/, '') : spelled
}

function fromBase64(text: string, { alphabet = 'base64' }: Options = {}): Uint8Array {
  // Buffer would skip what it cannot read.
  const isWhole = text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1
  if (!isWhole || !FORMS[alphabet].test(text)) throw new SyntaxError('The text is not base64.')
  return new Uint8Array(Buffer.from(text, alphabet))
}

if (!Object.hasOwn(Uint8Array, 'fromBase64')) {
  const method = { writable: true, configurable: true }
  Object.defineProperty(Uint8Array, 'fromBase64', { ...method, value: fromBase64 })
  Object.defineProperty(Uint8Array.prototype, 'toBase64', { ...method, value: toBase64 })
}

if (!('scheduler' in globalThis)) Object.assign(globalThis, { scheduler })
