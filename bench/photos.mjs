import sharp from 'sharp'
import { seededRandom } from './catalog.mjs'
import { read } from './webstore.mjs'

const SIDE = 2048
/** How many specks of noise fit across, and their strength. A photo has detail at every scale, and less at finer ones. */
const GRAINS = [
  [12, 50],
  [64, 24],
  [256, 14],
  [768, 10],
  [SIDE, 5],
]

function grain([specks, sigma]) {
  const create = { width: specks, height: specks, channels: 3, background: 'gray' }
  const noise = sharp({ create: { ...create, noise: { type: 'gaussian', mean: 128, sigma } } })
  return noise.resize(SIDE).raw().toBuffer()
}

/** A JPEG that compresses like a photo that fills its frame, at the size that Shopify recommends. */
async function makePhoto(seed) {
  const random = seededRandom(seed)
  const [r, g, b] = [1, 2, 3].map(() => 70 + 120 * random())
  const raw = { width: SIDE, height: SIDE, channels: 3 }
  const layers = await Promise.all(GRAINS.map(grain))
  return sharp({ create: { ...raw, background: { r, g, b } } })
    .composite(layers.map((input) => ({ input, raw, blend: 'overlay' })))
    .jpeg({ quality: 85 })
    .toBuffer()
}

/** Nobody serves the catalog's linked pictures. This uploads a photo for each one that the pages show. */
export async function uploadPhotos(shop, paths) {
  const pages = await Promise.all(paths.map(async (path) => (await fetch(shop.url + path)).text()))
  const isShown = (url) => pages.some((page) => page.includes(url))
  const photos = [await makePhoto(1), await makePhoto(2), await makePhoto(3)]
  let uploads = 0
  for (const item of shop.catalog.filter(({ pictures }) => pictures.some(isShown))) {
    const path = `/products/${shop.products.find(({ name }) => name === item.name).id}`
    for (const { id, url } of (await read(shop, path)).images) {
      await shop.api(`${path}/images/${id}`, { method: 'DELETE' })
      if (!isShown(url)) continue
      const body = new FormData()
      body.set('file', new File([photos[uploads++ % photos.length]], 'photo.jpg'))
      await read(shop, `${path}/images`, { method: 'POST', body })
    }
  }
  return { bytes: photos[0].length }
}
