// Whatever takes the connection sets or removes these, so that a client cannot: Cloudflare, or the shop's own server.

export const CLIENT_HEADER = 'CF-Connecting-IP'

/** On every request that came through Cloudflare, and on no other. */
export const PROXIED_HEADER = 'CF-Ray'

/** A year. Subdomains are left out, since they may not be the shop's. */
export const HSTS = 'max-age=31536000'
