import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { logo } from '../../../db/schema/storefront'
import type { Buildable } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { discardUploads } from './discard-uploads'
import type { Logo } from './schemas'
import { withUploads } from './store-upload'
import { storedLogo } from './stored-logo'

function present(shop: Shop, stored: Logo): Logo {
  return { ...stored, url: shop.paths.to(stored.url) }
}

// Every invoice and credit note takes the logo of its time, so if any has the present one, the latest does.
const UNUSED_LOGO = sql`SELECT url FROM logo WHERE url IS NOT
  (SELECT content ->> '$.logo.url' FROM documents WHERE rowid = (SELECT max(rowid) FROM documents))`

function dropLogo(shop: Shop): Buildable[] {
  return [discardUploads(UNUSED_LOGO, shop.now()), sql`DELETE FROM logo`]
}

export async function getLogo(shop: Shop): Promise<Logo | null> {
  const stored = await shop.db.read(storedLogo())
  return stored && present(shop, stored)
}

export function setLogo(shop: Shop, bytes: Uint8Array): Promise<Logo> {
  return withUploads(shop, [bytes], async ([upload]) => {
    const after = found(upload, 'The file')
    const before = (await shop.db.read(storedLogo())) ?? undefined
    return commit(shop, {
      statements: [...dropLogo(shop), ...insertRows(logo, [{ id: 1, ...after }])],
      audit: { action: 'logo.updated', subjectId: 'logo', before, after },
      result: present(shop, after),
    })
  })
}

export async function deleteLogo(shop: Shop): Promise<null> {
  const before = found(await shop.db.read(storedLogo()), 'The logo')
  return commit(shop, {
    statements: dropLogo(shop),
    audit: { action: 'logo.deleted', subjectId: 'logo', before },
    result: null,
  })
}
