import { runInDurableObject } from 'cloudflare:test'
import { expect, it } from 'vitest'
import { importFile } from '../../support/imports'
import { newShop } from '../../support/shop'

const EU = { SHOP_JURISDICTION: 'eu' }

const namesIn = async (shop) => (await shop.listAll('/products')).map(({ name }) => name)
const jurisdictionOf = async (shop) => (await shop.request('/info/health')).body.jurisdiction

/** As on Cloudflare, a name stands for another object under a jurisdiction: here, that of a second shop. */
async function withJurisdictions() {
  const [shop, european] = [await newShop(), await newShop()]
  const asked = []
  const namespace = (binding) => {
    const within = (jurisdiction, host) => ({
      getByName(_name, options) {
        asked.push({ binding, jurisdiction, ...options })
        return shop.env[binding].getByName(host)
      },
    })
    return { ...within(undefined, shop.host), jurisdiction: (name) => within(name, european.host) }
  }
  const deploy = (variables) => shop.withEnv({ SHOP: namespace('SHOP'), IMPORTS: namespace('IMPORTS'), ...variables })
  return { shop, european, asked, deploy }
}

it('asks for the chosen location for both objects', async () => {
  const { deploy, asked } = await withJurisdictions()
  await importFile(deploy({ SHOP_LOCATION: 'oc' }), 'name,price\nMug,4.50\n')
  expect(new Set(asked.map(({ binding, locationHint }) => `${binding} ${locationHint}`))).toEqual(
    new Set(['SHOP oc', 'IMPORTS oc']),
  )
})

it('keeps a new shop and its imports in the EU, even after the variable is removed', async () => {
  const { european, deploy, asked } = await withJurisdictions()
  await deploy(EU).addProduct()
  const { id } = await importFile(deploy(EU), 'name,price\nMug,4.50\n', { dryRun: true })
  expect(await namesIn(european)).toEqual(['Lamp'])
  expect([await namesIn(deploy({})), await jurisdictionOf(deploy({}))]).toEqual([['Lamp'], 'eu'])
  expect((await deploy({}).api.get(`/imports/${id}`)).status).toBe(200)
  expect(asked.filter(({ binding, jurisdiction }) => binding === 'IMPORTS' && !jurisdiction)).toEqual([])
})

it.each(['this release', 'release 0.1.0'])('leaves a shop from %s where its data is, and says so', async (release) => {
  const { shop, deploy } = await withJurisdictions()
  await shop.addProduct()
  if (release === 'release 0.1.0') {
    await runInDurableObject(shop.stub, (_object, { storage }) => storage.kv.delete('home'))
    await shop.redeploy({})
  }
  expect([await namesIn(deploy(EU)), await jurisdictionOf(deploy(EU))]).toEqual([['Lamp'], 'none'])
})

it('runs locally with a jurisdiction set', async () => {
  const shop = await newShop({ ...EU, SHOP_LOCATION: 'weur' })
  await shop.addProduct()
  expect(await namesIn(shop)).toEqual(['Lamp'])
})

it.each([
  [{ SHOP_LOCATION: 'paris' }, 'SHOP_LOCATION must be one of'],
  [{ SHOP_JURISDICTION: 'europe' }, 'SHOP_JURISDICTION must be eu'],
  [{ ...EU, SHOP_LOCATION: 'wnam' }, 'weur or eeur'],
])('names what is wrong with %j', async (variables, message) => {
  const { status, body } = await (await newShop()).withEnv(variables).request('/info/health')
  expect([status, body.detail]).toEqual([503, expect.stringContaining(message)])
})
