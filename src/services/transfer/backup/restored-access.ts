// What a restore may and must do to the ways into a shop.
import { type SQL, sql } from 'drizzle-orm'
import { guard, listOf, type Statement, statement } from '../../../db/statement'
import { type Actor, can, isOwner, ROLE_SCOPES, ROLES, type Role, SCOPES } from '../../../domain/core/access'
import { ShopError } from '../../../domain/core/errors'
import { stagedTable } from './staging'
import type { Table } from './tables'

type Staged = { areaId: string; tables: Table[] }

function ownerNeeded(cause: string): () => ShopError {
  const message = `${cause} Restore it as an owner or with ADMIN_API_KEY. Nothing was restored.`
  return () => new ShopError(403, 'forbidden', message)
}

function rolesWithin(actor: Actor): Role[] {
  return ROLES.filter((role) => ROLE_SCOPES[role].every((scope) => can(actor, scope)))
}

/** A subquery for these columns of the backup's table, or undefined if it lacks any of them. */
function backupRows({ areaId, tables }: Staged, name: string, columns: string[]): SQL | undefined {
  const present = tables.find((table) => table.name === name)?.columns ?? []
  if (!columns.every((column) => present.includes(column))) return undefined
  const named = columns.map((column) => `c${present.indexOf(column)} AS ${column}`)
  return sql.raw(`(SELECT ${named.join(', ')} FROM ${stagedTable(areaId, name)})`)
}

/** Anyone can write a backup, so restoring one must not be a way to a stronger account or key. */
export function grantsNoMore(actor: Actor, staged: Staged): Statement[] {
  const scopes = SCOPES.filter((scope) => can(actor, scope))
  if (scopes.length === SCOPES.length) return []
  const members = backupRows(staged, 'staff', ['role'])
  const keys = backupRows(staged, 'api_keys', ['scopes'])
  const stronger = [
    members && sql`SELECT 1 FROM ${members} WHERE role NOT IN ${listOf(rolesWithin(actor))}`,
    keys && sql`SELECT 1 FROM ${keys}, json_each(scopes) WHERE value NOT IN ${listOf(scopes)}`,
  ]
  const refusal = ownerNeeded('This backup has staff or API keys with permissions that you lack.')
  return stronger.flatMap((rows) => (rows ? guard(sql`NOT EXISTS (${rows})`, refusal) : []))
}

/** Whoever restores in the admin has made an account first, often with their old address. That one stays. */
function carrySecondFactors(actor: Actor, staged: Staged): Statement[] {
  const members = backupRows(staged, 'staff', ['email', 'totp_secret', 'totp_step', 'recovery_code_hashes'])
  if (!members) return []
  return [
    statement(sql`UPDATE staff
      SET totp_secret = old.totp_secret, totp_step = old.totp_step, recovery_code_hashes = old.recovery_code_hashes
      FROM ${members} AS old WHERE old.email = staff.email AND staff.totp_secret IS NULL
        AND staff.password_hash IS NOT NULL AND staff.role IN ${listOf(rolesWithin(actor))}`),
  ]
}

/** For after the backup's rows have been written. `former` is the table that holds the shop's own settings. */
export function settleAccess(actor: Actor, staged: Staged, former: string): Statement[] {
  const statements = carrySecondFactors(actor, staged)
  if (isOwner(actor) || !staged.tables.some(({ name }) => name === 'settings')) return statements
  const isRequired = (table: string): SQL =>
    sql.raw(`EXISTS (SELECT 1 FROM ${table} WHERE document ->> 'requireSecondFactor' = 1)`)
  const refusal = ownerNeeded('This backup would switch "requireSecondFactor" off.')
  return [...statements, guard(sql`${isRequired('settings')} OR NOT ${isRequired(former)}`, refusal)]
}
