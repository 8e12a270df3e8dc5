// Work that a request hands to the shop's object, because each call to it has limits of its own.
import { messageOf } from '../../../db/backend'
import { ShopError } from '../../../domain/core/errors'
import type { Task, TaskOutcome } from '../../../integrations/shop-objects'
import type { Shop } from '../../core/shop'
import { type Piece, readKeptPiece } from './kept-files'
import { forEachFile, nextPictures, pictureLines } from './picture-lines'
import { runRestore } from './run-restore'
import { readRowPiece } from './snapshot-rows'
import { imageFiles } from './staging'

async function readPicturePiece(shop: Shop, after: string): Promise<Piece & { last?: string }> {
  const listed = await nextPictures(imageFiles(shop), after)
  const pictures = await forEachFile(listed, async ({ name }) => {
    const file = await imageFiles(shop).get(name)
    return file ? pictureLines(name, file) : []
  })
  return { chunks: pictures.flat(), files: pictures.filter(({ length }) => length).length, last: listed.at(-1)?.name }
}

const tasks = { rows: readRowPiece, pictures: readPicturePiece, keptPart: readKeptPiece, restore: runRestore }

type Tasks = typeof tasks
type InputOf<Name extends keyof Tasks> = Parameters<Tasks[Name]> extends [Shop, ...infer Input] ? Input : never

export async function inObject<Name extends keyof Tasks>(
  shop: Shop,
  name: Name,
  ...input: InputOf<Name>
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const outcome = await shop.objects.perform({ name, input, takesTurn: name === 'restore' })
  if ('value' in outcome) return outcome.value as Awaited<ReturnType<Tasks[Name]>>
  const { status, code, message } = outcome.error
  throw status && code ? new ShopError(status, code, message) : new Error(message)
}

/** The object's side. An exception would lose its fields on the way out. */
export async function performTask(shop: Shop, { name, input }: Task): Promise<TaskOutcome> {
  const task = tasks[name as keyof Tasks] as (shop: Shop, ...input: unknown[]) => Promise<unknown>
  try {
    return { value: await task(shop, ...input) }
  } catch (error) {
    const { status, code } = error instanceof ShopError ? error : { status: undefined, code: undefined }
    return { error: { status, code, message: messageOf(error) } }
  }
}
