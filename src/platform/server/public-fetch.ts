import { lookup } from 'node:dns/promises'
import { request as requestByHttp } from 'node:http'
import { request as requestByHttps } from 'node:https'
import { isIP } from 'node:net'
import { Readable } from 'node:stream'
import { isLoopbackHost, isPublicHost, PrivateAddress } from '../../domain/core/public-address'
import type { PublicFetch } from '../../integrations/bindings'

/** Gives every address of a host name. */
export type Resolver = (name: string) => Promise<string[]>

const systemResolver: Resolver = async (name) => (await lookup(name, { all: true })).map(({ address }) => address)

/** As the URL parser writes it, which is the form that the rules know. */
function asHost(address: string): string {
  return URL.parse(`http://${isIP(address) === 6 ? `[${address}]` : address}`)?.hostname ?? ''
}

/**
 * A server, unlike a Worker, can reach its own network. This connects to the very address that it has checked, so
 * that a name cannot resolve to a public address for the check and to a private one for the request.
 */
export function publicFetch(allowing: { loopback: boolean }, resolve: Resolver = systemResolver): PublicFetch {
  return async (address, { method, headers, body, signal }) => {
    const url = new URL(address)
    const name = url.hostname.replace(/^\[|\]$/g, '')
    const addresses = isIP(name) ? [name] : await resolve(name)
    const isAllowed = (host: string): boolean => isPublicHost(host) || (allowing.loopback && isLoopbackHost(host))
    if (!addresses.map(asHost).every(isAllowed)) throw new PrivateAddress(name)
    const host = addresses.find((each) => isIP(each) === 4) ?? addresses[0]
    if (!host) throw new Error(`${name} has no address.`)

    const options = {
      host,
      port: url.port || undefined,
      path: url.pathname + url.search,
      servername: isIP(name) ? undefined : name,
      method,
      headers: { ...headers, Host: url.host },
      signal,
    }
    return new Promise((answer, fail) => {
      const request = (url.protocol === 'https:' ? requestByHttps : requestByHttp)(options, (incoming) => {
        const { statusCode = 0 } = incoming
        if (statusCode < 200 || statusCode > 599) return request.destroy(new Error(`It answered ${statusCode}.`))
        const isEmpty = [204, 205, 304].includes(statusCode)
        if (isEmpty) incoming.resume()
        const given = Object.entries(incoming.headers).map(([header, value]) => [header, String(value)])
        const content = isEmpty ? null : (Readable.toWeb(incoming) as unknown as ReadableStream)
        return answer(new Response(content, { status: statusCode, headers: Object.fromEntries(given) }))
      })
      request.on('error', fail).end(body)
    })
  }
}
