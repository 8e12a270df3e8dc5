import { beforeEach, expect, it } from 'vitest'
import { breakingChanges } from '../../support/breaking-changes'
import { operationsOf } from '../../support/openapi'
import { newShop } from '../../support/shop'

const releases = import.meta.glob('../../fixtures/releases/*/openapi.json', { eager: true, import: 'default' })

let shop
let document
beforeEach(async () => {
  shop = await newShop()
  document = (await shop.guest.get('/openapi.json')).body
})

it('keeps every route and field of every release', () => {
  expect(Object.keys(releases)).toContain('../../fixtures/releases/0.1.0/openapi.json')
  expect(Object.values(releases).flatMap((released) => breakingChanges(released, document))).toEqual([])
})

const productBody = (api) => api.paths['/products'].post.requestBody.content['application/json'].schema

it.each([
  ['POST /stock/replenish was removed', (api) => delete api.paths['/stock/replenish']],
  ['GET /products/{id} 200.slug was removed', (api) => delete api.components.schemas.Product.properties.slug],
  [
    'GET /products/{id} 200.name may now be null',
    (api) => Object.assign(api.components.schemas.Product.properties.name, { type: ['string', 'null'] }),
  ],
  ['POST /products body.description is now required', (api) => productBody(api).required.push('description')],
  ['POST /products body.name has a lower maxLength', (api) => productBody(api).properties.name.maxLength--],
  ['POST /products body.status no longer takes archived', (api) => productBody(api).properties.status.enum.pop()],
  ['GET /products parameters.limit was removed', (api) => api.paths['/products'].get.parameters.shift()],
  [
    'GET /products now needs catalog:read',
    (api) => api.paths['/products'].get.security.unshift({ bearer: ['catalog:read'] }),
  ],
])('would notice that %s', (problem, change) => {
  const changed = structuredClone(document)
  change(changed)
  expect(breakingChanges(document, changed)).toContain(problem)
})

it('shows every operation in a reference that loads nothing from elsewhere', async () => {
  const { text } = await shop.visitor().get('/api/v1/docs')
  for (const { operationId } of operationsOf(document)) expect(text).toContain(`id="${operationId}"`)
  const addresses = [...text.matchAll(/(?:href|src)="([^"#]+)"/g)]
    .map(([, address]) => address)
    .filter((address) => address !== 'data:,')
  expect(addresses.map((address) => new URL(address, shop.origin).origin)).toEqual([shop.origin, shop.origin])
  for (const address of addresses) expect((await shop.request(address)).status).toBe(200)
})
