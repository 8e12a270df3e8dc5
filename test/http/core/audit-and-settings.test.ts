import { beforeEach, describe, expect, it } from 'vitest'
import { newShop, PASSWORD, travel } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

describe('the audit log', () => {
  it('says who changed which field from what to what', async () => {
    const { variantId } = await shop.addProduct({ unitPrice: 1000, sku: 'A' })
    const { id, secret } = await shop.create('/api-keys', { name: 'Pricing', scopes: ['catalog:write'] })
    await shop
      .client({ Authorization: `Bearer ${secret}` })
      .patch(`/variants/${variantId}`, { unitPrice: 1200, sku: 'A' })
    const [entry] = await shop.listAll(`/audit?subject=${variantId}`)
    expect(entry).toMatchObject({ actor: { type: 'key', id, name: 'Pricing' }, action: 'variant.updated' })
    expect(entry.changes).toEqual({ unitPrice: { before: 1000, after: 1200 } })
    expect(await shop.listAll('/audit?actor=Pricing')).toEqual([entry])
  })

  it('notes that a password changed, but not to what', async () => {
    const { id } = await shop.create('/staff', { email: 'ada@example.com', role: 'owner', password: PASSWORD })
    await shop.api.patch(`/staff/${id}`, { password: `new ${PASSWORD}` })
    const entries = await shop.listAll('/audit?subject=staff&limit=1')
    expect(entries[0].changes).toEqual({ password: { before: null, after: '[hidden]' } })
    expect(JSON.stringify(entries)).not.toMatch(/horse|scrypt/)
  })

  it('has no entry for a refused change', async () => {
    const { variantId } = await shop.addProduct({ unitsInStock: 0 })
    await shop.api.post('/stock/adjustments', { variantId, delta: -1, reason: 'Lost' })
    expect((await shop.listAll('/audit')).map(({ action }) => action)).toEqual(['product.created'])
  })

  it('is filtered by time', async () => {
    await shop.addProduct({ id: 'old' })
    travel({ days: 1 })
    await shop.addProduct({ id: 'new' })
    const now = new Date().toISOString()
    expect(await shop.listAll(`/audit?from=${now}`)).toMatchObject([{ subject: { id: 'new' } }])
    expect(await shop.listAll(`/audit?to=${now}`)).toMatchObject([{ subject: { id: 'old' } }])
    expect((await shop.api.get('/audit?from=2027-02-30T00:00:00Z')).status).toBe(422)
  })
})

describe('settings', () => {
  it('start as USD, en-US, UTC and prices without tax', async () => {
    expect((await shop.api.get('/settings')).body).toMatchObject({
      currency: 'USD',
      locale: 'en-US',
      timeZone: 'UTC',
      pricesIncludeTax: false,
    })
  })

  it('keep each of several simultaneous changes', async () => {
    const patches = [{ currency: 'jpy' }, { country: 'JP' }, { timeZone: 'Asia/Tokyo' }]
    await Promise.all(patches.map((patch) => shop.api.patch('/settings', patch)))
    expect((await shop.api.get('/settings')).body).toMatchObject({
      currency: 'JPY',
      country: 'JP',
      timeZone: 'Asia/Tokyo',
    })
    expect((await shop.addProduct()).currency).toBe('JPY')
  })

  it.each([{ currency: 'XYZ' }, { locale: 'en_US' }, { timeZone: 'Mars/Base' }, { country: 'UK' }, { name: '' }])(
    'refuse %o',
    async (patch) => {
      const { status, body } = await shop.api.patch('/settings', patch)
      expect([status, body.errors[0].field]).toEqual([422, Object.keys(patch)[0]])
    },
  )
})
