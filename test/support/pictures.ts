import { ADMIN_KEY } from './shop'

export { png } from './png.mjs'

/** Posts bytes or a FormData to the API as the operator. */
export function upload(shop, path, body, headers = {}) {
  return shop.request(`${shop.basePath}/api/v1${path}`, {
    method: 'POST',
    body,
    headers: {
      Authorization: `Bearer ${ADMIN_KEY}`,
      ...(!(body instanceof FormData) && { 'Content-Type': 'image/png' }),
      ...headers,
    },
  })
}

export async function storedKeys(shop) {
  return (await shop.env.FILES.list({ prefix: `${shop.host}/` })).objects.map(({ key }) => key)
}
