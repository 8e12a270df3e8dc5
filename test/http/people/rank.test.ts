import { beforeEach, expect, it } from 'vitest'
import { backupOf, restore } from '../../support/backups'
import { countByStatus, newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

async function newKey(scopes, inShop = shop) {
  const { id, secret } = await inShop.create('/api-keys', { name: 'Key', scopes })
  const headers = { Authorization: `Bearer ${secret}` }
  return { id, headers, api: inShop.client(headers) }
}

const invite = (role, inShop = shop) => inShop.create('/staff/invitations', { email: 'ada@example.com', role })

it('lets a key revoke an equal key, but not a stronger one', async () => {
  const [weak, equal] = [await newKey(['staff:write']), await newKey(['staff:read', 'staff:write'])]
  const strong = await newKey(['staff:write', 'orders:write'])
  expect((await weak.api.delete(`/api-keys/${strong.id}`)).status).toBe(403)
  expect((await shop.visitor(weak.headers).post(`/admin/api-keys/${strong.id}/revoke`)).status).toBe(403)
  expect((await strong.api.get('/orders')).status).toBe(200)
  expect((await weak.api.delete(`/api-keys/${equal.id}`)).status).toBe(204)
})

it('lets a key do nothing to a stronger member', async () => {
  const { id, email } = await invite('manager')
  const { api } = await newKey(['staff:write', 'catalog:read', 'stock:write', 'orders:fulfill'])
  const replies = await Promise.all([
    api.patch(`/staff/${id}`, { name: 'Eve' }),
    api.patch(`/staff/${id}`, { role: 'fulfillment' }),
    api.post('/staff/invitations', { email, role: 'fulfillment' }),
    api.delete(`/staff/${id}/sessions`),
    api.delete(`/staff/${id}/second-factor`),
    api.delete(`/staff/${id}`),
  ])
  expect(countByStatus(replies)).toEqual({ 403: 6 })
})

it.each([
  ['a stronger member', (source) => invite('owner', source), 403],
  ['a stronger key', (source) => newKey(['staff:write'], source), 403],
  ['a weaker key', (source) => newKey(['backup:read'], source), 200],
])('answers a key that restores a backup with %s', async (_name, fill, status) => {
  const source = await newShop()
  await fill(source)
  const { headers } = await newKey(['backup:write'])
  expect((await restore(shop, await backupOf(source), headers)).status).toBe(status)
  expect([await shop.listAll('/staff'), (await shop.listAll('/api-keys')).length]).toEqual([[], status === 200 ? 2 : 1])
})

it('lets no key lift the rule of a second factor by restoring', async () => {
  const source = await newShop()
  await source.api.patch('/settings', { name: 'Lax' })
  await shop.api.patch('/settings', { requireSecondFactor: true })
  const { headers } = await newKey(['backup:write'])
  expect((await restore(shop, await backupOf(source), headers)).status).toBe(403)
  expect((await shop.api.get('/settings')).body.requireSecondFactor).toBe(true)
})
