import { sql } from 'drizzle-orm'
import type { Shop } from '../../core/shop'
import type { Logo } from './schemas'
import { deletePicture, type SinglePicture, setPicture, shownPicture } from './single-pictures'

const LOGO: SinglePicture = {
  table: 'logo',
  label: 'The logo',
  // Every invoice and credit note takes the logo of its time, so if any has the present one, the latest does.
  unused: sql`SELECT url FROM logo WHERE url IS NOT
    (SELECT content ->> '$.logo.url' FROM documents WHERE rowid = (SELECT max(rowid) FROM documents))`,
}

export function getLogo(shop: Shop): Promise<Logo | null> {
  return shop.db.read(shownPicture(shop, LOGO))
}

export function setLogo(shop: Shop, bytes: Uint8Array): Promise<Logo> {
  return setPicture(shop, LOGO, bytes)
}

export function deleteLogo(shop: Shop): Promise<null> {
  return deletePicture(shop, LOGO)
}
