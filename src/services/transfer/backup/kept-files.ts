// How backups lie in the bucket. A backup exists once its manifest does, so it can be found without the database.
import { z } from 'zod'
import { sha256 } from '../../../domain/core/digest'
import { notFound, refused, type ShopError } from '../../../domain/core/errors'
import { type Folder, openFolder } from '../../../integrations/folder'
import type { Shop } from '../../core/shop'
import { forEachFile, pictureLines } from './picture-lines'

const manifestSchema = z.object({
  kind: z.enum(['nightly', 'manual']),
  createdAt: z.int(),
  rows: z.int(),
  files: z.int(),
  bytes: z.int(),
  /** A part holds lines of the file, or, if it has a `lastPicture`, the names of some pictures' copies. */
  parts: z.array(z.object({ sha256: z.string(), lastPicture: z.string().optional() })),
})

export type Manifest = z.infer<typeof manifestSchema>
export type Part = Manifest['parts'][number]
export type Piece = { chunks: Uint8Array[]; files: number }

const folder = (shop: Shop, name: string): Folder => openFolder(shop.bindings, `${shop.id}/backups/${name}/`)

export const manifestFiles = (shop: Shop): Folder => folder(shop, 'manifests')
export const partFiles = (shop: Shop, backupId: string): Folder => folder(shop, `parts/${backupId}`)
/** One copy of each picture, which all backups share. */
export const pictureCopies = (shop: Shop): Folder => folder(shop, 'pictures')

// The mark sorts before every character of a name, so copies are listed in the same order as pictures.
export const copyName = (picture: string, digest: string): string => `${picture}!${digest}`
export const pictureOf = (copy: string): string => copy.slice(0, copy.lastIndexOf('!'))

export function damaged(what: string): ShopError {
  return refused('backup_damaged', `This backup is damaged: ${what} is missing or has been altered.`)
}

const parseJson = (bytes: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(bytes))

export async function readManifest(shop: Shop, backupId: string): Promise<Manifest> {
  const file = /^\w{1,100}$/.test(backupId) ? await manifestFiles(shop).get(backupId) : undefined
  if (!file) throw notFound('This backup')
  try {
    return manifestSchema.parse(parseJson(file.bytes))
  } catch {
    throw damaged('its manifest')
  }
}

/** Parts count from 1. */
export async function readPart(shop: Shop, backupId: string, parts: Part[], number: number): Promise<Uint8Array> {
  const file = await partFiles(shop, backupId).get(String(number))
  if (!file || (await sha256(file.bytes)) !== parts[number - 1]?.sha256) throw damaged(`part ${number}`)
  return file.bytes
}

export const copiesIn = (part: Uint8Array): string[] => parseJson(part) as string[]

async function linesOfCopy(shop: Shop, copy: string): Promise<Uint8Array[]> {
  const name = pictureOf(copy)
  const file = await pictureCopies(shop).get(copy)
  if (file && copyName(name, await sha256(file.bytes)) === copy) return pictureLines(name, file)
  // The next backup then copies the picture again, which mends this one too.
  await pictureCopies(shop).delete([copy])
  throw damaged(`the picture ${name}`)
}

/** One part as lines of the file. All of them together are the file but for its last line. */
export async function readKeptPiece(shop: Shop, backupId: string, number: number): Promise<Piece> {
  const { parts } = await readManifest(shop, backupId)
  const part = parts[number - 1]
  if (!part) throw notFound('This part')
  const bytes = await readPart(shop, backupId, parts, number)
  if (!part.lastPicture) return { chunks: [bytes], files: 0 }
  const pictures = await forEachFile(copiesIn(bytes), (copy) => linesOfCopy(shop, copy))
  return { chunks: pictures.flat(), files: pictures.length }
}
