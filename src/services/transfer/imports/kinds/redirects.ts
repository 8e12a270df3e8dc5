import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../../db/read'
import { listOf } from '../../../../db/statement'
import { addressKey } from '../../../../domain/core/address-key'
import { ShopError } from '../../../../domain/core/errors'
import { newId } from '../../../../domain/core/ids'
import { MOST_HOPS } from '../../../../domain/storefront/redirects'
import { quote } from '../../../../domain/transfer/catalog-file/types'
import { commit } from '../../../core/commit'
import { toFieldErrors } from '../../../core/fields'
import { cleanPath, cleanTarget } from '../../../storefront/redirects/edit-redirects'
import { type Redirect, redirectInput } from '../../../storefront/redirects/schemas'
import type { Checked, Checking, FileKind, KindRow } from './kind'

type Field = 'path' | 'target'
type Wanted = Redirect & { row: number }

function storedRedirects(paths: string[]): Read<Map<string, Redirect>> {
  const query = sql`SELECT id, path, target FROM redirects WHERE path IN ${listOf(paths)}`
  return selectRaw<Redirect>(query).map((rows) => new Map(rows.map((row) => [row.path, row])))
}

/** The paths whose redirects would take a visitor on from a target: with its query string, and without. */
function onwardFrom(target: string): string[] {
  const [address = ''] = addressKey(target).split('#')
  return target.startsWith('/') ? [address, ...address.split('?', 1)] : []
}

function readRedirect({ row, cells }: KindRow<Field>, { shop, problems }: Checking): Wanted[] {
  const { data, error } = redirectInput.safeParse({ ...cells, path: cells.path?.replace(/^(?!\/|https?:|$)/i, '/') })
  if (!data) {
    const [{ field = 'path', message = '' } = {}] = toFieldErrors(error)
    problems.errors.push({ row, column: field, message: `${quote(cells[field as Field] ?? '')}: ${message}` })
    return []
  }
  try {
    const [path, target] = [cleanPath(shop, data.path), cleanTarget(shop, data.target)]
    if (path !== addressKey(target)) return [{ row, id: newId('redir'), path, target }]
    problems.warnings.push({
      row,
      message: `${quote(path)} and its target are one address here, so it needs no redirect.`,
    })
  } catch (refusal) {
    if (!(refusal instanceof ShopError)) throw refusal
    problems.warnings.push({
      row,
      message: `${refusal.details.errors?.[0]?.message ?? refusal.message} The row is left out.`,
    })
  }
  return []
}

/** The shop's redirects from these paths, and those that follow on from where the file leads. */
async function storedAround(wanted: Wanted[], { shop, tallies }: Checking): Promise<Map<string, Redirect>> {
  const stored = new Map<string, Redirect>()
  let paths = wanted.flatMap(({ path, target }) => [path, ...onwardFrom(target)])
  for (let hops = 0; hops <= MOST_HOPS && paths.length > 0; hops++) {
    for (const [path, redirect] of await shop.db.read(storedRedirects(paths))) stored.set(path, redirect)
    const targets = [...new Set(paths)].flatMap((path) => tallies.noteOf(path) ?? stored.get(path)?.target ?? [])
    paths = targets.flatMap(onwardFrom)
  }
  return stored
}

function faultOf({ path, target }: Redirect, targetOf: (path: string) => string | undefined): string | undefined {
  let next: string | undefined = target
  for (let hops = 0; next !== undefined; hops++) {
    const onward = onwardFrom(next)
    if (onward.includes(path)) return `This leads back to ${path}, so visitors would go in a circle.`
    if (hops >= MOST_HOPS) return 'This address is redirected too many times. Give the one where it ends.'
    next = onward.map(targetOf).find(Boolean)
  }
  return undefined
}

export const redirectsFile: FileKind<Field, Redirect> = {
  headers: {
    path: ['Redirect from', 'Old URL', 'Source URL', 'Old path'],
    target: ['Redirect to', 'New URL', 'Target URL', 'New path'],
  },
  needs: 'the columns "Redirect from" and "Redirect to"',
  recognizes: (has) => has('path') && has('target'),

  async check(groups, checking) {
    const { tallies, problems } = checking
    const wanted = groups.flat().flatMap((row) => readRedirect(row, checking))
    const stored = await storedAround(wanted, checking)
    return wanted.flatMap(({ row, ...item }): Checked<Redirect>[] => {
      const { path, target } = item
      const earlier = tallies.noteOf(path)
      // Shopify's files list an address both with and without its trailing slash.
      if (earlier === target) return []
      const message = earlier
        ? `An earlier row already sends ${quote(path)} to ${quote(earlier)}.`
        : faultOf(item, (from) => tallies.noteOf(from) ?? stored.get(from)?.target)
      if (message) {
        problems.errors.push({ row, column: 'target', message })
        return []
      }
      tallies.note(path, target)
      const before = stored.get(path)
      return [{ row, subject: path, before: before && { target: before.target }, after: { target }, item }]
    })
  },

  async write(shop, items, job) {
    const stored = await shop.db.read(storedRedirects(items.map(({ path }) => path)))
    const rows = items.map(({ id, path, target }) => [id, path, target, addressKey(target)])
    await commit(shop, {
      statements: [
        sql`INSERT INTO redirects (id, path, target, target_key)
          SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3 FROM json_each(${JSON.stringify(rows)}) WHERE true
          ON CONFLICT (path) DO UPDATE SET target = excluded.target, target_key = excluded.target_key`,
      ],
      audit: items.map((item) => {
        const before = stored.get(item.path)
        const after = { ...item, id: before?.id ?? item.id, importId: job.id }
        return { action: before ? 'redirect.updated' : 'redirect.created', subjectId: after.id, before, after }
      }),
      result: null,
    })
  },
}
