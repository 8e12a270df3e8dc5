import { sql } from 'drizzle-orm'
import { all, type Read, selectValue } from '../../../db/read'
import { param, template, unplanned } from '../../../db/statement'
import { isReachable } from '../../../domain/catalog/catalog'
import { stockCapFor, withCappedStock } from '../../../domain/catalog/stock-display'
import { productIn } from '../../../domain/catalog/translated'
import { type Actor, can, SYSTEM } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import { seesHiddenKeys, visibleMetadata } from '../../../domain/core/metadata'
import { type Page, type Paging, pageOf } from '../../core/paging'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import type { Product, StoredProduct, Variant } from './schemas'
import { WHOLE_DOCUMENT } from './translation-sql'

const cardById = template<{ id: string }>(
  () =>
    sql`SELECT ${WHOLE_DOCUMENT} FROM products JOIN product_cards card ON product_key = key WHERE id = ${unplanned(param('id'))}`,
)

const cardByVariant = template<{ id: string }>(
  () => sql`SELECT ${WHOLE_DOCUMENT} FROM variants v JOIN products p ON p.id = v.product_id
    JOIN product_cards card ON product_key = p.key WHERE v.id = ${unplanned(param('id'))}`,
)

/** Also gives a card from release 0.1.0 the `metadata` and `requiresShipping` that it lacks. */
function seenBy(actor: Actor, stored: StoredProduct): StoredProduct {
  const variants = stored.variants.map((variant) => ({
    ...variant,
    metadata: visibleMetadata(actor, variant.metadata),
    requiresShipping: variant.requiresShipping ?? true,
  }))
  return { ...stored, metadata: visibleMetadata(actor, stored.metadata), variants }
}

function parseCard(document: string | undefined): StoredProduct | undefined {
  return document ? seenBy(SYSTEM, JSON.parse(document)) : undefined
}

export function storedProduct(id: string): Read<StoredProduct | undefined> {
  return selectValue<string>(cardById({ id })).map(parseCard)
}

export function storedProductOfVariant(id: string): Read<StoredProduct | undefined> {
  return selectValue<string>(cardByVariant({ id })).map(parseCard)
}

export function presentProduct(shop: Shop, stored: StoredProduct, currency: string): Product {
  shop.notes?.products.add(stored.id)
  const images = stored.images.map((image) => ({ ...image, url: shop.paths.to(image.url) }))
  return { ...seenBy(shop.actor, stored), images, url: shop.paths.product(stored), currency }
}

/** `presentProduct` for whatever a shopper can ask for: it caps the stock counts as `stockDisplay` says. */
export function presentInShop(shop: Shop, stored: StoredProduct, settings: Settings): Product {
  const product = presentProduct(shop, stored, settings.currency)
  const cap = stockCapFor(shop.actor, settings)
  if (cap === undefined) return product
  return { ...product, variants: product.variants.map((variant) => withCappedStock(variant, cap)) }
}

// Neither an id nor a slug can hold a character that JSON escapes.
const CARD_START = /^\{"id":"([^"]+)".*?,"slug":"([^"]+)"(,"metadata":)?/s
const MAYBE_HIDDEN_KEY = /[{,]"_/
const WHERE_VARIANT_LACKS_METADATA = /(?<!\}),"trackStock":(?=[tf])/g

function withNewFields(oldCard: string): string {
  return `${oldCard.slice(0, -1).replace(WHERE_VARIANT_LACKS_METADATA, ',"metadata":{},"requiresShipping":true$&')},"metadata":{}}`
}

/** `presentInShop` from text to text. It parses the card only for a base path, or for something that must be hidden. */
export function presentCard(shop: Shop, card: string, settings: Settings): string {
  const hidesMetadata = !seesHiddenKeys(shop.actor) && MAYBE_HIDDEN_KEY.test(card)
  if (shop.paths.base || hidesMetadata || stockCapFor(shop.actor, settings) !== undefined) {
    return JSON.stringify(presentInShop(shop, JSON.parse(card), settings))
  }
  const [, id = '', slug = '', hasMetadata] = CARD_START.exec(card) ?? []
  shop.notes?.products.add(id)
  const whole = hasMetadata ? card : withNewFields(card)
  return `${whole.slice(0, -1)},"url":"${shop.paths.product({ id, slug })}","currency":"${settings.currency}"}`
}

/** Drafts and archived products exist only for those who may read the catalog. */
function visibleTo(shop: Shop, product: StoredProduct | undefined): StoredProduct | undefined {
  return (product && isReachable(product.status)) || can(shop.actor, 'catalog:read') ? product : undefined
}

/** Loads a product and whatever else its page needs in one round trip. */
export async function getProductWith<T>(
  shop: Shop,
  id: string,
  extra: Read<T>,
): Promise<{ product: Product; extra: T }> {
  const loaded = await shop.db.read(all({ card: selectValue<string>(cardById({ id })), extra }))
  const stored = found(visibleTo(shop, loaded.card && JSON.parse(loaded.card)), 'The product')
  return { product: presentInShop(shop, stored, await shop.settings()), extra: loaded.extra }
}

export async function getProduct(shop: Shop, id: string, language?: string): Promise<Product> {
  return productIn((await getProductWith(shop, id, all({}))).product, language)
}

export async function listVariants(
  shop: Shop,
  productId: string,
  paging: Paging & { lang?: string },
): Promise<Page<Variant>> {
  return pageOf((await getProduct(shop, productId, paging.lang)).variants, paging)
}

export async function getVariant(shop: Shop, id: string, language?: string): Promise<Variant> {
  const product = visibleTo(shop, await shop.db.read(storedProductOfVariant(id)))
  const variant = found(
    product && productIn(product, language).variants.find((candidate) => candidate.id === id),
    'The variant',
  )
  shop.notes?.products.add(variant.productId)
  const shown = withCappedStock(variant, stockCapFor(shop.actor, await shop.settings()))
  return { ...shown, metadata: visibleMetadata(shop.actor, variant.metadata) }
}
