import { eq, type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { manufacturers } from '../../../db/schema/catalog'
import { guard, limitTo, orm, orRefuse } from '../../../db/statement'
import { found, invalidFields, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { nameKey } from '../../../domain/core/slug'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { getProductWith } from '../products/get-product'
import { patched } from '../products/rows'
import type { Manufacturer, ManufacturerInput } from './schemas'

export type { Manufacturer }

const RESPONSIBLE = ['responsibleName', 'responsibleAddress', 'responsibleContact'] as const
const MOST_UNDESCRIBED = 20

function selectManufacturers(clauses: SQL): Read<Manufacturer[]> {
  return selectRaw(sql`SELECT id, name, legal_name AS legalName, address, contact, responsible_name AS responsibleName,
    responsible_address AS responsibleAddress, responsible_contact AS responsibleContact FROM manufacturers ${clauses}`)
}

export function manufacturerOfProduct(productId: string): Read<Manufacturer | undefined> {
  return selectManufacturers(sql`WHERE name_key = (SELECT manufacturer_key FROM products WHERE id = ${productId})`).map(
    ([only]) => only,
  )
}

export async function getManufacturerOfProduct(shop: Shop, productId: string): Promise<Manufacturer | null> {
  return (await getProductWith(shop, productId, manufacturerOfProduct(productId))).extra ?? null
}

export async function getManufacturer(shop: Shop, id: string): Promise<Manufacturer> {
  const [only] = await shop.db.read(selectManufacturers(sql`WHERE id = ${id}`))
  return found(only, 'The manufacturer')
}

export async function listManufacturers(shop: Shop, { limit, cursor }: Paging): Promise<Page<Manufacturer>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const rows = await shop.db.read(
    selectManufacturers(sql`WHERE name_key > ${after} ORDER BY name_key ${limitTo(limit + 1)}`),
  )
  return toPage(
    rows,
    limit,
    ({ name }) => [nameKey(name)],
    (row) => row,
  )
}

/** The manufacturers with the most active products among those that have no details yet. */
export async function listUndescribedManufacturers(shop: Shop): Promise<string[]> {
  const rows = await shop.db.read(
    selectRaw<{ label: string }>(sql`SELECT label FROM facet_counts WHERE scope = '*' AND kind = 'm'
      AND NOT EXISTS (SELECT 1 FROM manufacturers WHERE name_key = substr(facet, 3))
      ORDER BY count DESC ${limitTo(MOST_UNDESCRIBED)}`),
  )
  return rows.map(({ label }) => label)
}

function requireWholeResponsible(manufacturer: Manufacturer): void {
  const missing = RESPONSIBLE.filter((field) => !manufacturer[field])
  if (missing.length === 0 || missing.length === RESPONSIBLE.length) return
  throw invalidFields(missing.map((field) => ({ field, message: 'Is required for a responsible person.' })))
}

const nameTaken = (name: string) => (): Error => taken('name', `The manufacturer "${name}" already has details.`)

export function createManufacturer(shop: Shop, input: ManufacturerInput): Promise<Manufacturer> {
  const { legalName = null, responsibleName = null, responsibleAddress = null, responsibleContact = null } = input
  const after = { id: newId('mfr'), ...input, legalName, responsibleName, responsibleAddress, responsibleContact }
  requireWholeResponsible(after)
  const insert = orm.insert(manufacturers).values({ ...after, nameKey: nameKey(after.name) })
  return commit(shop, {
    statements: [orRefuse(insert, nameTaken(after.name))],
    audit: { action: 'manufacturer.created', subjectId: after.id, after },
    result: after,
  })
}

export function updateManufacturer(shop: Shop, id: string, patch: Partial<ManufacturerInput>): Promise<Manufacturer> {
  return retryWhenStale(async () => {
    const before = await getManufacturer(shop, id)
    const after = patched<Manufacturer>(before, patch)
    requireWholeResponsible(after)
    const update = orm
      .update(manufacturers)
      .set({ ...after, nameKey: nameKey(after.name) })
      .where(eq(manufacturers.id, id))
    const isUnchanged = sql`SELECT json_array(id, name, legal_name, address, contact, responsible_name, responsible_address,
      responsible_contact) = json(${JSON.stringify(Object.values(before))}) FROM manufacturers WHERE id = ${id}`
    return commit(shop, {
      statements: [guard(isUnchanged, stale), orRefuse(update, nameTaken(after.name))],
      audit: { action: 'manufacturer.updated', subjectId: id, before, after },
      result: after,
    })
  })
}

/** Its products keep naming it. */
export async function deleteManufacturer(shop: Shop, id: string): Promise<null> {
  const before = await getManufacturer(shop, id)
  return commit(shop, {
    statements: [orm.delete(manufacturers).where(eq(manufacturers.id, id))],
    audit: { action: 'manufacturer.deleted', subjectId: id, before },
    result: null,
  })
}
