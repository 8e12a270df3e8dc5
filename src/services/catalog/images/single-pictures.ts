// The pictures of which a shop has at most one each, in a row of its own.
import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { found } from '../../../domain/core/errors'
import { commit, type Write } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { discardUploads } from './discard-uploads'
import { type StoredUpload, withUploads } from './store-upload'

export type SinglePicture = {
  /** Also its subject in the audit log. */
  table: 'logo' | 'guarantee_notice'
  /** Its row, in a table that has several. */
  row?: { language: string }
  label: string
  /** Selects its `url`, unless something else still shows the file. */
  unused?: SQL
}

const keyOf = ({ row }: SinglePicture): [column: SQL, value: string | number] =>
  row ? [sql`language`, row.language] : [sql`id`, 1]

function rowOf(picture: SinglePicture): SQL {
  const [column, value] = keyOf(picture)
  return sql`${sql.identifier(picture.table)} WHERE ${column} = ${value}`
}

function storedPicture(picture: SinglePicture): Read<StoredUpload | undefined> {
  return selectRaw<StoredUpload>(sql`SELECT url, width, height FROM ${rowOf(picture)}`).map(([row]) => row)
}

const present = ({ paths }: Shop, stored: StoredUpload): StoredUpload => ({ ...stored, url: paths.to(stored.url) })

export function shownPicture(shop: Shop, picture: SinglePicture): Read<StoredUpload | null> {
  return storedPicture(picture).map((stored) => (stored ? present(shop, stored) : null))
}

function dropping(shop: Shop, picture: SinglePicture): Write[] {
  const from = rowOf(picture)
  return [discardUploads(picture.unused ?? sql`SELECT url FROM ${from}`, shop.now()), sql`DELETE FROM ${from}`]
}

export function setPicture(shop: Shop, picture: SinglePicture, bytes: Uint8Array): Promise<StoredUpload> {
  const { table, row } = picture
  const [column, value] = keyOf(picture)
  return withUploads(shop, [bytes], async ([upload]) => {
    const after = found(upload, 'The file')
    const before = await shop.db.read(storedPicture(picture))
    return commit(shop, {
      statements: [
        ...dropping(shop, picture),
        sql`INSERT INTO ${sql.identifier(table)} (${column}, url, width, height)
          VALUES (${value}, ${after.url}, ${after.width}, ${after.height})`,
      ],
      audit: { action: `${table}.updated`, subjectId: table, before, after: { ...row, ...after } },
      result: present(shop, after),
    })
  })
}

export async function deletePicture(shop: Shop, picture: SinglePicture): Promise<null> {
  const before = found(await shop.db.read(storedPicture(picture)), picture.label)
  return commit(shop, {
    statements: dropping(shop, picture),
    audit: { action: `${picture.table}.deleted`, subjectId: picture.table, before: { ...picture.row, ...before } },
    result: null,
  })
}
