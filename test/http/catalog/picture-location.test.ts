import { imageSize } from 'image-size'
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { catalogOf, ended } from '../../support/imports'
import { asText, FORMATS, LOCATION, locatedPicture } from '../../support/located-pictures'
import { storedKeys, upload } from '../../support/pictures'
import { newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop({ IMAGES: undefined })
})

const stored = async (url) => asText(await (await shop.env.FILES.get(shop.host + url)).arrayBuffer())

const PROFILE_MARKS = { jpg: 'ICC_PROFILE', png: 'iCCP', webp: 'ICCP', avif: 'colrrICC', gif: 'GIF89a' }

it.each(FORMATS)('stores a %s without its location, and with its orientation and colors', async (format) => {
  const picture = locatedPicture(format)
  expect(asText(picture)).toMatch(LOCATION)
  const { body } = await upload(shop, `/products/${(await shop.addProduct()).id}/images`, picture)
  expect(await stored(body.url)).not.toMatch(LOCATION)
  const { bytes } = await shop.request(body.url)
  expect(imageSize(bytes)).toEqual(imageSize(picture))
  expect(asText(bytes)).toContain(PROFILE_MARKS[format])
})

it('strips the logo and a copied picture', async () => {
  const url = `${shop.origin.replace('.test', '.example')}/photo.jpg`
  const realFetch = globalThis.fetch
  vi.stubGlobal('fetch', async (input, init) =>
    String(input) === url ? new Response(locatedPicture('jpg')) : realFetch(input, init),
  )
  onTestFinished(() => vi.unstubAllGlobals())
  await shop.addProduct({ images: [{ url }] })
  await ended(shop, await shop.api.post('/imports/pictures'))
  const [{ images }] = await catalogOf(shop)
  const logo = await upload(shop, '/logo', locatedPicture('jpg'))
  for (const picture of [images[0], logo.body]) expect(await stored(picture.url)).not.toMatch(LOCATION)
})

it('strips a picture that was stored with its location, when it is first served', async () => {
  await shop.env.FILES.put(`${shop.host}/images/file_old.jpg`, locatedPicture('jpg'))
  const first = await shop.request('/images/file_old.jpg?width=320')
  expect([imageSize(first.bytes).orientation, LOCATION.test(asText(first.bytes))]).toEqual([6, false])
  expect(await stored('/images/file_old.jpg')).toBe(asText(first.bytes))
  const headers = { 'If-None-Match': first.headers.get('ETag') }
  expect((await shop.request('/images/file_old.jpg', { headers })).status).toBe(304)
})

it('refuses a picture whose metadata cannot be found, and keeps nothing', async () => {
  const picture = locatedPicture('avif')
  // More items than its list of places holds.
  picture[asText(picture).indexOf('iloc') + 10] = 1
  const reply = await upload(shop, '/logo', picture)
  expect([reply.status, reply.body.detail, await storedKeys(shop)]).toEqual([
    422,
    expect.stringContaining('damaged'),
    [],
  ])
})
