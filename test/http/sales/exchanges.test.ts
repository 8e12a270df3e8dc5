import { expect, it } from 'vitest'
import { totalSales } from '../../support/books'
import { buyAndPay, expectIntegrity, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { balanceOf, cameBack, delivered, pathOf, unitsOf } from '../../support/returns'
import { newShop } from '../../support/shop'

async function shirtShop(pricesIncludeTax = false) {
  const shop = await newShop()
  await shop.api.patch('/settings', { pricesIncludeTax })
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 10 })
  await shop.create('/discounts', { code: 'OFF', type: 'fixed', amount: 500 })
  const size = (Size, unitPrice, unitsInStock = 5) => ({ options: { Size }, unitPrice, unitsInStock })
  const { variants } = await shop.addProduct({
    variants: [size('S', 1999), size('M', 1999), size('XL', 2199), size('L', 1999, 0)],
  })
  const [small, medium, huge, soldOut] = variants.map(({ id }) => ({ variantId: id }))
  return { shop, small, medium, huge, soldOut }
}

const swapFor = (order, { variantId }) => ({ lines: [{ lineId: order.lines[0].id, variantId }] })

it.each([false, true])(
  'exchanges like for like at no cost, despite a discount and new prices (tax included: %s)',
  async (inclusive) => {
    const { shop, small, medium } = await shirtShop(inclusive)
    const order = await delivered(shop, [[small, 3]], { discountCode: 'OFF' })
    for (const { variantId } of [small, medium]) await shop.api.patch(`/variants/${variantId}`, { unitPrice: 2500 })
    for (const body of [{}, swapFor(order, medium)])
      await shop.create(pathOf(await cameBack(shop, order), 'replace'), body)
    const after = await reloadOrder(shop, order)
    expect(after).toMatchObject({ status: 'open', paymentStatus: 'paid', amountDue: 0, amountOwed: 0 })
    expect(after.lines.map((line) => [line.fulfillableQuantity, line.refundableQuantity])).toEqual([
      [0, 1],
      [1, 1],
      [1, 1],
    ])
    expect([await stockOf(shop, small), await stockOf(shop, medium)]).toEqual([
      [4, 1],
      [5, 1],
    ])
    expect(await totalSales(shop)).toBe(order.totals.total)
    await expectIntegrity(shop)

    await shop.create(`/orders/${order.id}/fulfillments`, {})
    for (const index of [0, 1, 2]) await shop.create(pathOf(await cameBack(shop, after, 1, index), 'refund'), {})
    expect(await reloadOrder(shop, order)).toMatchObject({
      status: 'completed',
      amountRefunded: order.totals.total,
      amountOwed: 0,
    })
    expect(await totalSales(shop)).toBe(0)
    await expectIntegrity(shop)
  },
)

it('asks only the difference for a dearer variant, and shows it first', async () => {
  const { shop, small, huge } = await shirtShop()
  const order = await delivered(shop, [small], { discountCode: 'OFF' })
  const [path, body] = [pathOf(await cameBack(shop, order), 'replace'), swapFor(order, huge)]
  expect(await shop.create(`${path}?dryRun=true`, body)).toMatchObject({ difference: 220, amountDue: 220 })
  expect(refusalOf(await shop.api.post(path, { ...body, expectedDifference: 0 }))).toEqual([409, 'amount_changed'])
  await shop.create(path, { ...body, expectedDifference: 220 })
  expect(await balanceOf(shop, order)).toEqual([220, 0])
  await expectIntegrity(shop)
})

it('owes the difference for a cheaper product', async () => {
  const { shop, small } = await shirtShop()
  const order = await delivered(shop, [small])
  const book = await shop.addProduct({ unitPrice: 700, taxClass: 'exempt' })
  await shop.create(pathOf(await cameBack(shop, order), 'replace'), swapFor(order, book))
  expect([await balanceOf(shop, order), await totalSales(shop)]).toEqual([[0, 1499], 700])
  await expectIntegrity(shop)
})

it('refuses a replacement that is sold out, or for a canceled order', async () => {
  const { shop, small, soldOut } = await shirtShop()
  const order = await buyAndPay(shop, [[small, 2]])
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: unitsOf(order) })
  const path = pathOf(await cameBack(shop, order), 'replace')
  expect(refusalOf(await shop.api.post(path, swapFor(order, soldOut)))).toEqual([409, 'out_of_stock'])
  await shop.create(`/orders/${order.id}/cancel`, {})
  expect(refusalOf(await shop.api.post(path, {}))).toEqual([409, 'order_canceled'])
  expect(await reloadOrder(shop, order)).toMatchObject({ lines: [{}], returns: [{ status: 'received' }] })
})
