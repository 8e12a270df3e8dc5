import { describe, expect, inject, it } from 'vitest'
import { taxesOf, to } from '../support/abroad'
import { cartOf, expectIntegrity } from '../support/buying'
import { importFile } from '../support/imports'
import { newShop } from '../support/shop'

const files = inject('movingProducts')

/** Imports the file twice, and the second time must change nothing. */
async function moveIn(name, expected) {
  const shop = await newShop()
  const bytes = Uint8Array.fromBase64(files[name])
  expect(await importFile(shop, bytes)).toMatchObject({ status: 'done', errors: [], skipped: 0, ...expected })
  expect(await importFile(shop, bytes)).toMatchObject({ created: 0, updated: 0, unchanged: expected.created })
  return shop
}

/** The taxes on a price of 100000 at an address. */
async function taxesAt(shop, address, fields = {}) {
  const cart = await cartOf(shop, [await shop.addProduct({ unitPrice: 100_000, ...fields })])
  const reply = await shop.api.patch(`/carts/${cart.id}`, address)
  expect(reply.status, reply.text).toBe(200)
  return taxesOf(reply.body).map(([, tax]) => tax)
}

describe.skipIf(Object.keys(files).length === 0)('tax rates, workbooks and archives that merchants bring', () => {
  it('reads wildcards, lists, priorities, compounding and classes', async () => {
    const shop = await moveIn('woo-tax-sample.csv', { kind: 'tax_rates', created: 5 })
    const london = to('GB', { region: null, postalCode: 'SW1A 1AA' })
    expect(await taxesAt(shop, london)).toEqual([20_000])
    expect(await taxesAt(shop, london, { taxClass: 'reduced-rate' })).toEqual([5_000])
    expect(await taxesAt(shop, to('US', { region: 'AL', postalCode: '12345' }))).toEqual([10_000, 2_200])
    expect(await taxesAt(shop, to('US', { region: 'AL', postalCode: '35004' }))).toEqual([10_000])
  })

  it('reads a rate for each ZIP code', { timeout: 300_000 }, async () => {
    const shop = await moveIn('woo-tax-us-zip.csv', { created: 39_632 })
    expect(await taxesAt(shop, to('US', { region: 'NJ', postalCode: '07030' }))).toEqual([6_625])
    expect(await taxesAt(shop, to('US', { region: 'NY', postalCode: '10001' }))).toEqual([8_875])
    await expectIntegrity(shop)
  })

  it("reads Canada's two layers", async () => {
    const shop = await moveIn('woo-tax-canada.csv', { created: 17 })
    expect(await taxesAt(shop, to('CA', { region: 'BC', postalCode: 'V6B 1A1' }), { unitPrice: 10_000 })).toEqual([
      500, 700,
    ])
  })

  it('reads Spanish headers', async () => {
    const shop = await moveIn('woo-tax-spanish.csv', { created: 32 })
    expect(await taxesAt(shop, to('AT', { region: null, postalCode: '1010' }))).toEqual([20_000])
    expect(await taxesAt(shop, to('ES', { region: 'Las Palmas', postalCode: '35001' }))).not.toContain(21_000)
  })

  it.each([
    ['workbook.xlsx', { created: 2, sheet: 'Sheet' }],
    ['products_export.zip', { created: 1, sheet: 'products_export_1.csv' }],
  ])('reads %s', moveIn)
})
