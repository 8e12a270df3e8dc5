import { BlockList, isIP } from 'node:net'
import { misconfigured } from '../../domain/core/config'

/** What the connection and the headers say of a request. Only `peer` cannot be forged. */
export type Claims = { peer: string; host?: string; forwardedFor?: string; forwardedProto?: string }
export type Arrival = { client: string; origin: string }

const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4')
const unmapped = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/i, '')

function readProxies(list: string): BlockList {
  const proxies = new BlockList()
  for (const entry of list.split(/[\s,]+/).filter(Boolean)) {
    const [address = '', bits = isIP(address) === 6 ? '128' : '32', extra] = entry.split('/')
    if (!isIP(address) || !/^\d+$/.test(bits) || Number(bits) > (isIP(address) === 6 ? 128 : 32) || extra) {
      throw misconfigured(
        `TRUSTED_PROXIES takes addresses and ranges, such as 127.0.0.1 or 10.0.0.0/8, not "${entry}".`,
      )
    }
    proxies.addSubnet(address, Number(bits), familyOf(address))
  }
  return proxies
}

function readPublicOrigin(address: string): string {
  const url = URL.parse(address)
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin
  throw misconfigured('PUBLIC_URL must be an origin such as https://shop.example.com. A path belongs in BASE_PATH.')
}

/** Gives the function that tells who sent a request, and to where. It gives nothing for a malformed host. */
export function arrivalReader(
  variables: {
    TRUSTED_PROXIES?: string
    PUBLIC_URL?: string
    SHOP_HOSTS?: string
  },
  onUndeclaredProxy?: (peer: string) => void,
): (claims: Claims) => Arrival | undefined {
  const { TRUSTED_PROXIES, PUBLIC_URL, SHOP_HOSTS } = variables
  if (PUBLIC_URL && SHOP_HOSTS) throw misconfigured('Set PUBLIC_URL for one shop or SHOP_HOSTS for several, not both.')
  const proxies = TRUSTED_PROXIES ? readProxies(TRUSTED_PROXIES) : undefined
  const publicOrigin = PUBLIC_URL && readPublicOrigin(PUBLIC_URL)
  const isProxy = (address: string): boolean => Boolean(isIP(address) && proxies?.check(address, familyOf(address)))

  return ({ peer, host = '', forwardedFor = '', forwardedProto = '' }) => {
    if (!HOST.test(host)) return undefined
    let client = unmapped(peer)
    if (forwardedFor && !isProxy(client)) onUndeclaredProxy?.(client)
    const isSecure = isProxy(client) && forwardedProto.split(',').at(-1)?.trim() === 'https'
    // Each proxy appends the address that it was called from. Whatever stands before a stranger's is their own word.
    for (const hop of forwardedFor.split(',').reverse()) {
      const address = unmapped(hop.trim())
      if (!isProxy(client) || !isIP(address)) break
      client = address
    }
    return { client, origin: publicOrigin || `${isSecure ? 'https' : 'http'}://${host}` }
  }
}
