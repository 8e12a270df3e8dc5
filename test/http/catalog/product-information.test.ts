import { expect, it } from 'vitest'
import { expectIntegrity } from '../../support/buying'
import { newShop } from '../../support/shop'

const ACME = { name: 'ACME', address: '1 Main St\nSpringfield', contact: 'safety@acme.example' }

it('keeps a measure and warnings through other edits', async () => {
  const shop = await newShop()
  const tea = await shop.addProduct({
    warnings: 'Hot.',
    variants: [{ unitPrice: 499, measure: { amount: 250, unit: 'g' } }],
  })
  const change = async (patch) => (await shop.api.patch(`/variants/${tea.variantId}`, patch)).body
  expect((await change({ unitPrice: 599 })).measure).toEqual({
    amount: 250,
    unit: 'g',
    referenceAmount: 1,
    referenceUnit: 'kg',
  })
  expect((await shop.api.patch(`/products/${tea.id}`, { name: 'Tea' })).body.warnings).toBe('Hot.')
  expect((await change({ measure: { amount: 1, unit: 'g', referenceUnit: 'l' } })).errors).toMatchObject([
    { field: 'measure.referenceUnit' },
  ])
  expect((await change({ measure: { amount: 0, unit: 'g' } })).errors).toMatchObject([{ field: 'measure.amount' }])
  await expectIntegrity(shop)
  expect(await change({ measure: null })).not.toHaveProperty('measure')
})

it("gives a product its manufacturer's details", async () => {
  const shop = await newShop()
  const [lamp, draft] = [await shop.addProduct({ manufacturer: 'Acme' }), await shop.addProduct({ status: 'draft' })]
  const details = async () => (await shop.guest.get(`/products/${lamp.id}/manufacturer`)).body.manufacturer
  const { id } = await shop.create('/manufacturers', ACME)
  const change = async (patch) => (await shop.api.patch(`/manufacturers/${id}`, patch)).body
  await change({ legalName: 'Acme "Ä" Inc.' })
  await change({ contact: 'https://acme.example/contact' })
  expect(await details()).toMatchObject({
    ...ACME,
    legalName: 'Acme "Ä" Inc.',
    contact: 'https://acme.example/contact',
  })
  expect((await change({ contact: 'javascript:alert(1)' })).errors).toMatchObject([{ field: 'contact' }])
  expect((await change({ responsibleName: 'Acme BV' })).errors).toMatchObject([
    { field: 'responsibleAddress' },
    { field: 'responsibleContact' },
  ])
  expect((await shop.api.post('/manufacturers', { ...ACME, name: 'acme' })).body.errors).toMatchObject([
    { field: 'name' },
  ])
  expect((await shop.guest.get(`/products/${draft.id}/manufacturer`)).status).toBe(404)
  await shop.api.delete(`/manufacturers/${id}`)
  expect(await details()).toBeNull()
})
