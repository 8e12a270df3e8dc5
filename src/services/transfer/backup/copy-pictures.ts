import { sha256 } from '../../../domain/core/digest'
import { filesIn, type ListedFile } from '../../../integrations/folder'
import type { Shop } from '../../core/shop'
import { copyName, damaged, pictureCopies, pictureOf } from './kept-files'
import { forEachFile } from './picture-lines'
import { imageFiles } from './staging'

async function copyPicture(shop: Shop, name: string): Promise<ListedFile | undefined> {
  const file = await imageFiles(shop).get(name)
  if (!file) return undefined
  const digest = await sha256(file.bytes)
  const copy = copyName(name, digest)
  await pictureCopies(shop).put(copy, file.bytes, file.contentType)
  const stored = await pictureCopies(shop).get(copy)
  if (stored && (await sha256(stored.bytes)) === digest) return { name: copy, size: file.bytes.length }
  await pictureCopies(shop).delete([copy])
  throw damaged(`the picture ${name}`)
}

/** Gives the copy of each picture, and makes those that no earlier backup has made. */
export async function copyPictures(shop: Shop, pictures: ListedFile[]): Promise<ListedFile[]> {
  const last = pictures.at(-1)?.name ?? ''
  const existing = new Map<string, ListedFile>()
  for await (const copy of filesIn(pictureCopies(shop), pictures[0]?.name)) {
    if (pictureOf(copy.name) > last) break
    existing.set(`${copy.size} ${pictureOf(copy.name)}`, copy)
  }
  const copies = await forEachFile(
    pictures,
    async ({ name, size }) => existing.get(`${size} ${name}`) ?? copyPicture(shop, name),
  )
  return copies.filter((copy) => copy !== undefined)
}
