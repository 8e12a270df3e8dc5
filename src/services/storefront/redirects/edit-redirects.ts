import { eq, sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { redirects } from '../../../db/schema/storefront'
import { type Buildable, guard, limitTo, orm, orRefuse } from '../../../db/statement'
import { addressKey } from '../../../domain/core/address-key'
import { found, invalid, notFound, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { isReserved, keyOf, MOST_HOPS, parsePath, withinShop } from '../../../domain/storefront/redirects'
import { commit } from '../../core/commit'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import type { Redirect, RedirectInput, RedirectQuery } from './schemas'

const parsed = (typed: string): URL => (typed.startsWith('/') ? parsePath(typed) : new URL(typed))

export function cleanPath(shop: Shop, typed: string): string {
  const url = withinShop(parsed(typed), shop.paths.base)
  if (isReserved(url)) throw invalid('path', `The shop answers ${url.pathname} itself, so it cannot be redirected.`)
  return keyOf(url)
}

/** A full address of this shop is kept as a path, so that it survives a change of domain. */
export function cleanTarget({ origin, paths }: Shop, typed: string): string {
  const url = parsed(typed)
  const isOwn = url.host === URL.parse(origin)?.host && `${url.pathname}/`.startsWith(`${paths.base}/`)
  if (!typed.startsWith('/') && !isOwn) return url.href
  const { pathname, search, hash } = withinShop(url, paths.base)
  return pathname + search + hash
}

/** Goes after the write. */
function requireNoLoop({ path }: Redirect): Buildable[] {
  const onward = sql`WITH RECURSIVE onward (address, hops) AS (SELECT ${path}, 0 UNION ALL
    SELECT iif(instr(r.target_key, '#'), substr(r.target_key, 1, instr(r.target_key, '#') - 1), r.target_key), hops + 1
    FROM onward JOIN redirects r ON r.path IN (address, substr(address, 1, instr(address, '?') - 1))
    WHERE hops <= ${MOST_HOPS})`
  const returns = sql`hops > 0 AND ${path} IN (address, substr(address, 1, instr(address, '?') - 1))`
  return [
    guard(sql`NOT EXISTS (${onward} SELECT 1 FROM onward WHERE ${returns})`, () =>
      invalid('target', `This leads back to ${path}, so visitors would go in a circle.`),
    ),
    guard(sql`NOT EXISTS (${onward} SELECT 1 FROM onward WHERE hops > ${MOST_HOPS})`, () =>
      invalid('target', 'This address is redirected too many times. Give the one where it ends.'),
    ),
  ]
}

const rowOf = (redirect: Redirect): typeof redirects.$inferInsert => ({
  ...redirect,
  targetKey: addressKey(redirect.target),
})
const pathTaken = (path: string) => (): Error => taken('path', `There is already a redirect from ${path}.`)

export async function listRedirects(shop: Shop, { q = '', cursor, limit }: RedirectQuery): Promise<Page<Redirect>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const part = addressKey(q)
  const rows = await shop.db.read(
    selectRaw<Redirect>(sql`SELECT id, path, target FROM redirects
      WHERE path > ${after} AND (instr(path, ${part}) OR instr(target_key, ${part})) ORDER BY path ${limitTo(limit + 1)}`),
  )
  return toPage(
    rows,
    limit,
    ({ path }) => [path],
    (redirect) => redirect,
  )
}

export async function getRedirect(shop: Shop, id: string): Promise<Redirect> {
  const [redirect] = await shop.db.read(
    selectRaw<Redirect>(sql`SELECT id, path, target FROM redirects WHERE id = ${id}`),
  )
  return found(redirect, 'The redirect')
}

export async function createRedirect(shop: Shop, input: RedirectInput): Promise<Redirect> {
  const after = { id: newId('redir'), path: cleanPath(shop, input.path), target: cleanTarget(shop, input.target) }
  return commit(shop, {
    statements: [orRefuse(orm.insert(redirects).values(rowOf(after)), pathTaken(after.path)), ...requireNoLoop(after)],
    audit: { action: 'redirect.created', subjectId: after.id, after },
    result: after,
  })
}

export async function updateRedirect(shop: Shop, id: string, patch: Partial<RedirectInput>): Promise<Redirect> {
  const before = await getRedirect(shop, id)
  const { path = before.path, target = before.target } = patch
  const after = {
    id,
    path: path === before.path ? path : cleanPath(shop, path),
    target: target === before.target ? target : cleanTarget(shop, target),
  }
  return commit(shop, {
    statements: [
      guard(sql`SELECT 1 FROM redirects WHERE id = ${id}`, () => notFound('The redirect')),
      orRefuse(orm.update(redirects).set(rowOf(after)).where(eq(redirects.id, id)), pathTaken(after.path)),
      ...requireNoLoop(after),
    ],
    audit: { action: 'redirect.updated', subjectId: id, before, after },
    result: after,
  })
}

export async function deleteRedirect(shop: Shop, id: string): Promise<null> {
  const before = await getRedirect(shop, id)
  return commit(shop, {
    statements: [orm.delete(redirects).where(eq(redirects.id, id))],
    audit: { action: 'redirect.deleted', subjectId: id, before },
    result: null,
  })
}
