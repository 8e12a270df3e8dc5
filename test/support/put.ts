import { ADMIN_KEY } from './shop'

/** A PUT to the API, as the operator. */
export function put(shop, path, body) {
  const headers = { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'application/json' }
  return shop.request(`/api/v1${path}`, { method: 'PUT', headers, body: JSON.stringify(body) })
}
