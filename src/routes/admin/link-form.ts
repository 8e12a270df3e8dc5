import type { Link } from '../../domain/storefront/links'
import { moved } from '../../domain/storefront/menus'
import type { Context } from '../../http/context'
import { FormReader } from '../../http/form-reader'
import { type Candidates, listCandidates } from '../../services/storefront/arranging/choices'
import type { FormState } from '../../views/components/form-state'

export const LINK_FIELDS = { 'link.url': 'url', 'link.type': 'link', 'link.id': 'link' }

/** What `LinkPicker` sends. An address that is typed beside "Nothing" is taken as meant. */
export function readLink(form: FormReader, before?: Link | null): unknown {
  const choice = form.raw('link')
  const isNewAddress = Boolean(form.text('url')) && form.text('url') !== (before?.type === 'url' && before.url)
  if (choice === 'url' || (!choice && isNewAddress)) return { type: 'url', url: form.raw('url') }
  if (isNewAddress) form.errors.push({ field: 'url', message: 'Empty this, or choose "A typed address" in the list.' })
  const colon = choice.indexOf(':')
  if (colon > 0) return { type: choice.slice(0, colon), id: choice.slice(colon + 1) }
  return choice ? { type: choice } : null
}

export function idsIn(link: Link | null | undefined): string[] {
  return link && 'id' in link ? [link.id] : []
}

/** The form as it stands, if it was sent to search or to reorder, and not to be saved. */
export async function unsavedForm(c: Context): Promise<FormState | undefined> {
  const form = await FormReader.of(c)
  const intent = form.text('intent')
  if (!intent) return undefined
  const productIds = moved(form.list('productIds'), (id) => intent === `up:${id}`, -1)
  return { values: { ...form.typed(), productIds }, errors: [] }
}

const PRODUCTS_IN_A_LIST = 100

export function candidatesFor(
  c: Context,
  saved: string[],
  state?: FormState,
  products = PRODUCTS_IN_A_LIST,
): Promise<Candidates> {
  const { link = [], productIds = [], categoryId = [], search = [] } = state?.values ?? {}
  const typed = [...productIds, ...categoryId, ...link.map((choice) => choice.slice(choice.indexOf(':') + 1))]
  return listCandidates(c.var.shop, { search: search[0]?.trim() || undefined, chosen: state ? typed : saved, products })
}
