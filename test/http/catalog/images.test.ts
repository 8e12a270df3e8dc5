import { imageSize } from 'image-size'
import { beforeEach, describe, expect, it } from 'vitest'
import { png, storedKeys, upload } from '../../support/pictures'
import { newShop, travel } from '../../support/shop'

let shop
let lamp
let path

beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct()
  path = `/products/${lamp.id}/images`
})

const addImage = async (bytes = png()) => (await upload(shop, path, bytes)).body
const imagesOfLamp = async () => (await shop.api.get(`/products/${lamp.id}`)).body.images

function formOf(...files) {
  const form = new FormData()
  for (const [index, bytes] of files.entries()) {
    form.append('file', new File([bytes], 'photo.jpg', { type: 'image/jpeg' }))
    form.append('alt', `View ${index}`)
  }
  return form
}

describe('uploading', () => {
  it('measures the picture and serves it for good', async () => {
    const reply = await upload(shop, `${path}?alt=Lit`, png(40, 30))
    expect(reply.status).toBe(201)
    expect(await imagesOfLamp()).toEqual([{ ...reply.body, alt: 'Lit', width: 40, height: 30 }])
    const served = await shop.request(reply.body.url)
    expect(served.bytes).toEqual(png(40, 30))
    expect(served.headers.get('Cache-Control')).toContain('immutable')
    const again = await shop.request(reply.body.url, {
      headers: { 'If-None-Match': served.headers.get('ETag') },
    })
    expect(again.status).toBe(304)
  })

  it('takes one file in a form, and goes by its content rather than its name', async () => {
    expect((await upload(shop, path, formOf(png(), png()))).status).toBe(422)
    const { body } = await upload(shop, path, formOf(png()))
    expect(body.alt).toBe('View 0')
    expect((await shop.request(body.url)).headers.get('Content-Type')).toBe('image/png')
  })

  it.each([
    ['an SVG', '<svg xmlns="http://www.w3.org/2000/svg" width="5" height="5"/>', 415],
    ['a web page', '<!doctype html><p>Hello', 415],
    ['a cut-off file', png().slice(0, 14), 415],
    ['an empty file', '', 422],
    ['too many pixels', png(20_000, 20_000, Buffer.alloc(1)), 422],
    ['too many bytes', png(8, 8, Buffer.alloc(10_000_000)), 413],
  ])('refuses %s, and keeps nothing', async (_name, bytes, status) => {
    const reply = await upload(shop, path, formOf(bytes))
    expect([reply.status, reply.body.errors[0].field]).toEqual([status, 'file'])
    expect([await imagesOfLamp(), await storedKeys(shop)]).toEqual([[], []])
  })

  it('keeps one file when a request is repeated, and none for an unknown product', async () => {
    const first = await upload(shop, path, formOf(png()), { 'Idempotency-Key': 'one' })
    const second = await upload(shop, path, formOf(png()), { 'Idempotency-Key': 'one' })
    expect([second.status, second.body]).toEqual([201, first.body])
    expect((await upload(shop, '/products/none/images', png())).status).toBe(404)
    expect(await storedKeys(shop)).toHaveLength(1)
  })

  it("keeps one shop's pictures from another", async () => {
    const { url } = await addImage()
    expect((await (await newShop()).request(url)).status).toBe(404)
  })

  it('names the cure when there is no bucket', async () => {
    const reply = await upload(await newShop({ FILES: undefined }), '/logo', png())
    expect([reply.status, reply.body.detail]).toEqual([503, expect.stringContaining('FILES')])
  })
})

describe('resizing', () => {
  it('makes a copy once and keeps it', async () => {
    const { url } = await addImage(png(800, 400))
    const copy = await shop.request(`${url}?width=320`)
    expect(imageSize(copy.bytes)).toMatchObject({ type: 'webp', width: 320, height: 160 })
    shop.env.IMAGES = undefined
    expect((await shop.request(`${url}?width=320`)).bytes).toEqual(copy.bytes)
  })

  it('falls back to the original without the binding, or when it fails', async () => {
    const broken = png(800, 400, Buffer.from('not pixels'))
    const [first, second] = [await addImage(broken), await addImage(png(800, 400))]
    expect((await shop.request(`${first.url}?width=320`)).bytes).toEqual(broken)
    shop.env.IMAGES = undefined
    const standIn = await shop.request(`${second.url}?width=320`)
    expect(standIn.bytes).toEqual(png(800, 400))
    expect(standIn.headers.get('Cache-Control')).not.toContain('immutable')
  })

  it('offers only the listed widths', async () => {
    expect((await shop.request(`${(await addImage()).url}?width=321`)).status).toBe(422)
  })
})

describe('editing', () => {
  it('describes and moves a picture', async () => {
    const [a, b, c] = [await addImage(), await addImage(), await addImage()]
    await shop.api.patch(`${path}/${c.id}`, { position: 0, alt: 'Front' })
    await shop.api.patch(`${path}/${a.id}`, { position: 99 })
    expect(await imagesOfLamp()).toEqual([{ ...c, alt: 'Front' }, b, a])
  })

  it('deletes a picture from its variants at once, and its files an hour later', async () => {
    const [gone, kept] = [await addImage(), await addImage()]
    await shop.request(`${gone.url}?width=160`)
    await shop.api.patch(`/variants/${lamp.variantId}`, { imageId: gone.id })
    await shop.api.delete(`${path}/${gone.id}`)
    await shop.runAlarm()
    expect((await shop.variant(lamp.variantId)).imageId).toBeNull()
    expect(await storedKeys(shop)).toHaveLength(3)
    travel({ minutes: 61 })
    await shop.runAlarm()
    expect(await storedKeys(shop)).toEqual([`${shop.host}${kept.url}`])
  })

  it('deletes the files of a deleted product and of a replaced logo', async () => {
    await addImage()
    await upload(shop, '/logo', png())
    const logo = await upload(shop, '/logo', png(60, 20))
    await shop.api.delete(`/products/${lamp.id}`)
    travel({ minutes: 61 })
    await shop.runAlarm()
    expect(await storedKeys(shop)).toEqual([`${shop.host}${logo.body.url}`])
  })

  it('shows the logo in the header until it is removed', async () => {
    const { body } = await upload(shop, '/logo', png(60, 20))
    expect((await shop.visitor().get('/')).text).toContain(`src="${body.url}"`)
    await shop.api.delete('/logo')
    expect((await shop.visitor().get('/')).text).not.toContain(body.url)
  })
})
