import pLimit from 'p-limit'
import type { Folder, ListedFile, StoredFile } from '../../../integrations/folder'
import { encodeLines } from './format'

const FILE_BYTES_PER_LINE = 384 * 1024
const PICTURES_PER_PIECE = 100
const BYTES_PER_PIECE = 5_000_000
const CALLS_AT_ONCE = 5

/** As many of the next pictures as can be held at once, and at least one. None at the end. */
export async function nextPictures(folder: Folder, after?: string): Promise<ListedFile[]> {
  let bytes = 0
  return (await folder.list(after, PICTURES_PER_PIECE)).filter(({ size }, index) => {
    bytes += size
    return index === 0 || bytes <= BYTES_PER_PIECE
  })
}

/** A Worker may wait for only six connections at once. */
export function forEachFile<File, Result>(files: File[], act: (file: File) => Promise<Result>): Promise<Result[]> {
  return pLimit(CALLS_AT_ONCE).map(files, act)
}

export function pictureLines(name: string, { contentType, bytes }: StoredFile): Uint8Array[] {
  const lines = [encodeLines([{ file: name, contentType, size: bytes.length }])]
  for (let at = 0; at < bytes.length; at += FILE_BYTES_PER_LINE) {
    lines.push(encodeLines([{ data: bytes.subarray(at, at + FILE_BYTES_PER_LINE).toBase64() }]))
  }
  return lines
}
