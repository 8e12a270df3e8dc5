import { BoundedMap } from '../../../domain/core/bounded-map'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { presentInShop } from './get-product'
import type { Product } from './schemas'

type Parsed = { card: string; settings: Settings; product: Product }

const MOST_BYTES = 12_000_000
const ID_START = '{"id":"'.length

const parsed = new BoundedMap<Parsed>(MOST_BYTES)

/** The text, the product, and the HTML that is made of it. */
const sizeOf = (card: string): number => 1_000 + 2.5 * card.length

/**
 * `presentInShop` for a card in a list. While its text and the settings stay the same, anonymous visitors all get the
 * very same product, which nothing may alter. A project's parts might, so they get products of their own.
 */
export function listedProduct(shop: Shop, card: string, settings: Settings): Product {
  const { notes, paths } = shop
  if (!notes?.mayShare || shop.project.has('parts')) return presentInShop(shop, JSON.parse(card), settings)
  const keyOf = (id: string): string => `${shop.id} ${paths.prefix} ${id}`
  const known = parsed.get(keyOf(card.slice(ID_START, card.indexOf('"', ID_START))))
  if (known?.settings === settings && known.card === card) {
    notes.products.add(known.product.id)
    return known.product
  }
  const product = presentInShop(shop, JSON.parse(card), settings)
  parsed.set(keyOf(product.id), { card, settings, product }, sizeOf(card))
  return product
}
