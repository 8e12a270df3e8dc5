import { Hono } from 'hono'

const PIXEL = Buffer.from('R0lGODlhAQABAIAAAP8AAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64')

/** Another shop's picture host, which has a picture by every name. */
export function pictures(): Hono {
  return new Hono().get('/:name', () => new Response(PIXEL, { headers: { 'Content-Type': 'image/gif' } }))
}
