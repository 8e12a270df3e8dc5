import { expect, it, onTestFinished, vi } from 'vitest'
import { newShop } from '../../support/shop'

it("logs nothing for a path that holds a cart's id, which Cloudflare would note beside the entry", async () => {
  const shop = await newShop({ LOG_LEVEL: 'info' })
  const logged = vi.spyOn(console, 'info').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const { id } = await shop.create('/carts', {})
  expect((await shop.guest.get(`/carts/${id}`)).status).toBe(200)
  await shop.guest.post(`/carts/${id}/checkout`, {})
  expect(logged.mock.calls.map(([line]) => JSON.parse(line).route)).toEqual(['/api/v1/carts'])
})

it('warns once of an unknown LOG_LEVEL, and goes on serving', async () => {
  const shop = (await newShop()).withEnv({ LOG_LEVEL: 'verbose' })
  const [warned, logged] = ['warn', 'info'].map((level) => vi.spyOn(console, level).mockImplementation(() => {}))
  onTestFinished(() => [warned, logged].map((spy) => spy.mockRestore()))
  for (const path of ['/products', '/categories']) expect((await shop.api.get(path)).status).toBe(200)
  expect(warned.mock.calls.map(([line]) => JSON.parse(line))).toMatchObject([
    { message: expect.stringContaining('LOG_LEVEL must be one of'), given: 'verbose' },
  ])
})
