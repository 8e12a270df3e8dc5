import { type SQL, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { productImages } from '../../../db/schema/catalog'
import { found, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { storedProduct } from '../products/get-product'
import { productEvent } from '../products/product-events'
import { startEdit } from '../products/product-writes'
import { reindexProducts } from '../products/reindex'
import type { Image, StoredProduct } from '../products/schemas'
import { discardUploads } from './discard-uploads'
import type { ImagePatch, ImageUpload } from './schemas'
import { withUploads } from './store-upload'

export type ImageReference = { productId: string; imageId: string }

async function loadProduct(shop: Shop, id: string): Promise<StoredProduct> {
  return found(await shop.db.read(storedProduct(id)), 'The product')
}

function imageOf(product: StoredProduct, imageId: string): Image {
  return found(
    product.images.find(({ id }) => id === imageId),
    'The image',
  )
}

function present(shop: Shop, image: Image): Image {
  return { ...image, url: shop.paths.to(image.url) }
}

function renumber(images: Image[]): SQL {
  return sql`UPDATE product_images SET position = place.key
    FROM json_each(${JSON.stringify(images.map(({ id }) => id))}) place WHERE product_images.id = place.value`
}

function attach<T>(shop: Shop, productId: string, files: ImageUpload[], answer: (added: Image[]) => T): Promise<T> {
  const contents = files.map(({ bytes }) => bytes)
  return withUploads(shop, contents, (uploads) =>
    retryWhenStale(async () => {
      const product = await loadProduct(shop, productId)
      if (product.images.length + uploads.length > limits.imagesPerProduct) {
        throw refused('too_many_images', `A product can have at most ${limits.imagesPerProduct} pictures.`)
      }
      const added = uploads.map((upload, index) => ({ id: newId('img'), ...upload, alt: files[index]?.alt ?? '' }))
      return commit(shop, {
        statements: [
          ...startEdit(shop, product),
          ...insertRows(
            productImages,
            added.map((image) => ({ ...image, productId, position: 0 })),
          ),
          renumber([...product.images, ...added]),
          ...reindexProducts([productId]),
          productEvent('updated', productId),
        ],
        audit: added.map((image) => ({ action: 'image.created', subjectId: image.id, after: { productId, ...image } })),
        result: answer(added.map((image) => present(shop, image))),
      })
    }),
  )
}

/** Adds all of the pictures after the product's others, or none of them. */
export function addImages(shop: Shop, productId: string, files: ImageUpload[]): Promise<Image[]> {
  return attach(shop, productId, files, (added) => added)
}

export function addImage(shop: Shop, productId: string, file: ImageUpload): Promise<Image> {
  return attach(shop, productId, [file], ([added]) => added as Image)
}

export function updateImage(shop: Shop, { productId, imageId }: ImageReference, patch: ImagePatch): Promise<Image> {
  return retryWhenStale(async () => {
    const product = await loadProduct(shop, productId)
    const image = imageOf(product, imageId)
    const before = { alt: image.alt, position: product.images.indexOf(image) }
    const { alt = before.alt, position = before.position } = patch
    const ordered = product.images.toSpliced(before.position, 1).toSpliced(position, 0, image)
    return commit(shop, {
      statements: [
        ...startEdit(shop, product),
        sql`UPDATE product_images SET alt = ${alt} WHERE id = ${imageId}`,
        renumber(ordered),
        ...reindexProducts([productId]),
        productEvent('updated', productId),
      ],
      audit: { action: 'image.updated', subjectId: imageId, before, after: { alt, position: ordered.indexOf(image) } },
      result: present(shop, { ...image, alt }),
    })
  })
}

export function deleteImage(shop: Shop, { productId, imageId }: ImageReference): Promise<null> {
  return retryWhenStale(async () => {
    const product = await loadProduct(shop, productId)
    const image = imageOf(product, imageId)
    return commit(shop, {
      statements: [
        ...startEdit(shop, product),
        discardUploads(sql`SELECT ${image.url} AS url`, shop.now()),
        sql`UPDATE variants SET image_id = NULL WHERE product_id = ${productId} AND image_id = ${imageId}`,
        sql`DELETE FROM product_images WHERE id = ${imageId}`,
        ...reindexProducts([productId]),
        productEvent('updated', productId),
      ],
      audit: { action: 'image.deleted', subjectId: imageId, before: { productId, ...image } },
      result: null,
    })
  })
}
