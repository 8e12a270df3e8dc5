import { type SQL, sql } from 'drizzle-orm'
import { guard, listOf, type Statement } from '../../db/statement'
import { type Actor, can, ROLE_SCOPES, ROLES, SCOPES } from '../../domain/access'
import { ShopError } from '../../domain/errors'
import { stagedTable } from './staging'
import type { Table } from './tables'

function tooStrong(): ShopError {
  const message =
    'This backup has staff or API keys with permissions that you lack. ' +
    'Restore it as an owner or with ADMIN_API_KEY. Nothing was restored.'
  return new ShopError(403, 'forbidden', message)
}

/** Anyone can write a backup, so restoring one must not be a way to a stronger account or key. */
export function grantsNoMore(actor: Actor, areaId: string, staged: Table[]): Statement[] {
  const scopes = SCOPES.filter((scope) => can(actor, scope))
  if (scopes.length === SCOPES.length) return []
  const roles = ROLES.filter((role) => ROLE_SCOPES[role].every((scope) => scopes.includes(scope)))
  const noRowWhere = (name: string, column: string, exceeds: (value: SQL) => SQL): Statement[] => {
    const index = staged.find((table) => table.name === name)?.columns.indexOf(column) ?? -1
    if (index < 0) return []
    const rows = sql.raw(stagedTable(areaId, name))
    return [guard(sql`NOT EXISTS (SELECT 1 FROM ${rows} WHERE ${exceeds(sql.raw(`c${index}`))})`, tooStrong)]
  }
  return [
    ...noRowWhere('staff', 'role', (role) => sql`${role} NOT IN ${listOf(roles)}`),
    ...noRowWhere(
      'api_keys',
      'scopes',
      (held) => sql`CASE WHEN json_valid(${held})
        THEN EXISTS (SELECT 1 FROM json_each(${held}) AS held WHERE held.value NOT IN ${listOf(scopes)}) ELSE 1 END`,
    ),
  ]
}
