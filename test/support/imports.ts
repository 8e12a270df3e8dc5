import { ADMIN_KEY } from './shop'

export function lines(...rows) {
  return `${rows.join('\n')}\n`
}

export function upload(shop, body, query = {}, headers = {}) {
  return shop.request(`${shop.basePath}/api/v1/imports?${new URLSearchParams(query)}`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'text/csv', ...headers },
    body,
  })
}

export async function ended(shop, reply) {
  if (reply.status !== 201) throw new Error(`The import was answered ${reply.status}: ${reply.text}`)
  let job = reply.body
  while (job.status === 'running') job = (await shop.api.get(`/imports/${job.id}?wait=20`)).body
  return job
}

/** Imports a file, and gives the import once it has ended. */
export async function importFile(shop, ...request) {
  return ended(shop, await upload(shop, ...request))
}

/** Every product, oldest first. */
export async function catalogOf(shop) {
  return (await shop.listAll('/products?status=any&limit=250')).reverse()
}

/** A catalog without what differs from shop to shop: generated ids and times. */
export function contentOf(products) {
  return products.map(({ createdAt, updatedAt, version, categories, images, variants, ...product }) => ({
    ...product,
    categories: categories.map(({ path }) => path),
    images: images.map(({ url, alt }) => ({ url, alt })),
    variants: variants.map(({ id, imageId, ...variant }) => ({
      ...variant,
      image: images.findIndex((image) => image.id === imageId),
    })),
  }))
}
