// Which addresses the shop may call on a user's word. It judges the address as written: the URL parser has already
// turned every spelling of an IP address, such as 0x7f.1 or 2130706433, into the plain one.

type Range = [first: string, prefixBits: number]

const RESERVED_IPV4: Range[] = [
  ['0.0.0.0', 8],
  ['10.0.0.0', 8],
  ['100.64.0.0', 10],
  ['127.0.0.0', 8],
  ['169.254.0.0', 16],
  ['172.16.0.0', 12],
  ['192.0.0.0', 24],
  ['192.0.2.0', 24],
  ['192.88.99.0', 24],
  ['192.168.0.0', 16],
  ['198.18.0.0', 15],
  ['198.51.100.0', 24],
  ['203.0.113.0', 24],
  ['224.0.0.0', 3],
]

const PRIVATE_NAME = /(?:^|\.)(?:localhost|localdomain|local|internal|intranet|lan|home|corp|arpa|onion|test|invalid)$/
const IPV4 = /^\d+\.\d+\.\d+\.\d+$/

function toNumber(ipv4: string): number {
  return ipv4.split('.').reduce((sum, part) => sum * 256 + Number(part), 0)
}

function isWithin(ipv4: string, [first, prefixBits]: Range): boolean {
  const offset = toNumber(ipv4) - toNumber(first)
  return offset >= 0 && offset < 2 ** (32 - prefixBits)
}

/** Only 2000::/3 is public. Within it lie tunnels that wrap an IPv4 address, and ranges for documentation. */
function isPublicIpv6(address: string): boolean {
  const [first = 0, second = 0] = address.split(':').map((group) => Number.parseInt(group || '0', 16))
  if (first === 0x2001) return second >= 0x200 && second !== 0xdb8
  return first >= 0x2000 && first < 0x3fff && first !== 0x2002
}

/** Takes the `hostname` of a parsed URL. */
export function isPublicHost(hostname: string): boolean {
  if (hostname.startsWith('[')) return isPublicIpv6(hostname.slice(1, -1))
  if (IPV4.test(hostname)) return !RESERVED_IPV4.some((range) => isWithin(hostname, range))
  const name = hostname.replace(/\.$/, '')
  return /^[\w-]+(?:\.[\w-]+)+$/.test(name) && !PRIVATE_NAME.test(name)
}

/** Takes the `hostname` of a parsed URL. */
export function isLoopbackHost(hostname: string): boolean {
  if (IPV4.test(hostname)) return hostname.startsWith('127.')
  return hostname === '[::1]' || /(?:^|\.)localhost\.?$/.test(hostname)
}

/** Why the shop must not call this address, in words for a form field, or undefined if it may. */
export function publicAddressProblem(address: string, { allowLoopback = false } = {}): string | undefined {
  const url = URL.parse(address)
  if (!url) return 'Must be a full address, such as https://example.com/hooks.'
  if (url.username || url.password) return 'Must not contain a user name or password.'
  if (allowLoopback && isLoopbackHost(url.hostname) && /^https?:$/.test(url.protocol)) return undefined
  if (url.protocol !== 'https:') return 'Must start with https://.'
  return isPublicHost(url.hostname) ? undefined : 'Must be on the public internet, not a private or local address.'
}

/** What a server finds when it looks a name up, and a Worker's network refuses by itself. */
export class PrivateAddress extends Error {
  constructor(name: string) {
    super(`${name} leads to a private or local address, so it was not called.`)
  }
}
