import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { catalogOf, ended, importFile, lines } from '../../support/imports'
import { png, storedKeys } from '../../support/pictures'
import { newShop } from '../../support/shop'

const redirectTo = (Location) => new Response(null, { status: 302, headers: { Location } })
const ANSWERS = {
  '/a.png': () => new Response(png(3, 2)),
  '/moved.png': () => redirectTo('/a.png'),
  '/inward.png': () => redirectTo('https://localhost/a.png'),
  '/loop.png': () => redirectTo('/loop.png'),
  '/page.png': () => new Response('<html>'),
  '/huge.png': () => new Response(new Uint8Array(10_000_001)),
}

let shop
let asked
beforeEach(async () => {
  shop = await newShop()
  asked = []
  const realFetch = globalThis.fetch
  // No picture is asked of a real host: only the test's own sqld is reached.
  vi.stubGlobal('fetch', async (input, init) => {
    const url = new URL(input.url ?? input)
    if (!url.pathname.endsWith('.png')) return realFetch(input, init)
    asked.push(url.origin)
    return ANSWERS[url.pathname]?.() ?? new Response(null, { status: 404 })
  })
})
afterEach(() => vi.unstubAllGlobals())

const withPicture = (url) => lines('Handle,Title,Variant Price,Image Src,Variant Image', `cap,Cap,5,${url},${url}`)
const copy = async () => ended(shop, await shop.api.post('/imports/pictures'))

it('copies a picture only when asked to, and a later import keeps the copy', async () => {
  const file = withPicture('https://img.example/moved.png')
  await importFile(shop, file)
  expect(asked).toEqual([])
  expect(await copy()).toMatchObject({ kind: 'pictures', status: 'done', updated: 1, warnings: [] })
  const [{ images, variants }] = await catalogOf(shop)
  expect(images).toMatchObject([{ id: variants[0].imageId, width: 3, height: 2 }])
  expect((await shop.request(images[0].url)).bytes).toEqual(png(3, 2))
  expect(await importFile(shop, file)).toMatchObject({ unchanged: 1 })
  expect(await copy()).toMatchObject({ updated: 0, skipped: 0 })
})

it('copies the pictures inside descriptions, each once, and later imports keep the copies', async () => {
  const html = "<img src='https://img.example/gone.png'><img src='//img.example/a.png?w=1&amp;h=1'>"
  const file = lines('Handle,Title,Body (HTML),Variant Price', `cap,Cap,${html},5`, `hat,Hat,${html},5`)
  await importFile(shop, file)
  expect(await copy()).toMatchObject({ status: 'done', updated: 2, skipped: 2 })
  const [cap, hat] = await catalogOf(shop)
  const [left, copied] = Array.from(cap.description.matchAll(/src="(.*?)"/g), ([, source]) => source)
  expect([left, hat.description]).toEqual(['https://img.example/gone.png', cap.description])
  expect((await shop.request(copied)).bytes).toEqual(png(3, 2))
  for (const again of [file, (await shop.api.get('/exports/products.csv')).bytes]) {
    expect(await importFile(shop, again)).toMatchObject({ unchanged: 2 })
  }
  expect((await shop.api.delete(`/products/${cap.id}`)).status).toBe(204)
})

it.each([
  ['http://img.example/a.png', 'https://'],
  ['https://localhost/a.png', 'public internet'],
  ['https://img.example/inward.png', 'redirects to is refused'],
  ['https://img.example/loop.png', 'too often'],
  ['https://img.example/gone.png', 'answered 404'],
  ['https://img.example/page.png', 'PNG'],
  ['https://img.example/huge.png', '10 MB'],
])('leaves %s as it is, and says why', async (url, cause) => {
  await importFile(shop, withPicture(url))
  expect(await copy()).toMatchObject({
    status: 'done',
    skipped: 1,
    warnings: [{ message: expect.stringContaining(cause) }],
  })
  expect(await catalogOf(shop)).toMatchObject([{ images: [{ url }] }])
  expect(asked.filter((origin) => origin !== 'https://img.example')).toEqual([])
  expect(await storedKeys(shop)).toEqual([])
})
