import { beforeEach, expect, it } from 'vitest'
import { listProducts } from '../../../src/services/catalog/products/list-products'
import { backupOf, restore } from '../../support/backups'
import { newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
  for (const name of ['Green Sofa', 'Red Couch', 'Oak Love Seat', 'Seat Pad']) await shop.addProduct({ name })
})

const names = async (q, from = shop) => (await from.guest.get(`/products?q=${q}`)).body.data.map(({ name }) => name)

it('finds every word of a set by any of them, the typed one first, in one round trip', async () => {
  await shop.create('/synonyms', { words: ['sofa', 'Couch', 'love seat'] })
  expect(await names('sofa')).toEqual(['Green Sofa', 'Oak Love Seat', 'Red Couch'])
  expect(await names('green couches')).toEqual(['Green Sofa'])
  expect(await names('red love seat')).toEqual(['Red Couch'])
  expect(await names('sofa&exact=true')).toEqual(['Green Sofa'])
  const context = shop.context()
  await listProducts(context, { q: 'green couch', status: 'active', limit: 24 })
  expect(context.db.usage.roundTrips).toBe(1)
})

it('changes and deletes a set, and audits each step', async () => {
  const { id } = await shop.create('/synonyms', { words: ['sofa', 'couch'] })
  await shop.api.patch(`/synonyms/${id}`, { words: ['sofa', 'settee'] })
  expect([await names('sofa'), await names('settee')]).toEqual([['Green Sofa'], ['Green Sofa']])
  expect((await shop.api.get('/synonyms')).body.data).toEqual([{ id, words: ['sofa', 'settee'] }])
  expect((await shop.api.delete(`/synonyms/${id}`)).status).toBe(204)
  expect(await names('settee')).toEqual([])
  const actions = (await shop.api.get(`/audit?subjectId=${id}`)).body.data.map(({ action }) => action)
  expect(actions).toEqual(['synonym.deleted', 'synonym.updated', 'synonym.created'])
})

it('refuses words that cannot work, and takes operators for text', async () => {
  for (const words of [['sofa'], ['sofa', '!!'], ['sofa', 'SOFA'], ['sofa', 'one two three four five']]) {
    const { status, text } = await shop.api.post('/synonyms', { words })
    expect([status, text], String(words)).toEqual([422, expect.stringContaining('words')])
  }
  await shop.create('/synonyms', { words: ['sofa', '"x" OR (y*'] })
  expect(await names('sofa')).toEqual(['Green Sofa'])
})

it('is added in the admin, and comes back from a backup', async () => {
  const staff = shop.operator()
  await staff.post('/admin/synonyms/new', { words: 'sofa, settee ,' })
  expect((await staff.get('/admin/synonyms')).text).toContain('sofa, settee')
  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  expect([await names('settee', copy), await names('gren sofa', copy)]).toEqual([['Green Sofa'], ['Green Sofa']])
})
