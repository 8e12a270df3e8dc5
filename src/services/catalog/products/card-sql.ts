// How a product's card is worked out. Each fragment expects the product as `p`, or the variant as `v`.
// `presentCard` relies on where `metadata` stands: after a product's `slug`, and before a variant's `trackStock`.

import { sql } from 'drizzle-orm'
import { CODE_STRETCH, MARK } from '../../../domain/catalog/search/index-terms'

const flag = (column: string): string => `json(iif(${column}, 'true', 'false'))`
export const isoTimeSql = (column: string): string =>
  `strftime('%Y-%m-%dT%H:%M:%S', ${column} / 1000, 'unixepoch') || printf('.%03dZ', ${column} % 1000)`
const orderedArray = (item: string, from: string): string =>
  `(SELECT json_group_array(json(item)) FROM (SELECT ${item} AS item FROM ${from}))`

const VARIANT = `json_object(
  'id', v.id, 'productId', v.product_id, 'sku', v.sku, 'barcode', v.barcode, 'options', json(v.options),
  'unitPrice', v.unit_price, 'compareAtPrice', v.compare_at_price, 'taxClass', v.tax_class,
  'weightGrams', v.weight_grams, 'imageId', v.image_id, 'metadata', json(v.metadata),
  'trackStock', ${flag('v.track_stock')}, 'requiresShipping', ${flag('v.requires_shipping')},
  'unitsInStock', v.units_in_stock, 'unitsInOrder', v.units_in_order,
  'available', iif(v.track_stock, v.units_in_stock - v.units_in_order, NULL))`

const VARIANTS = orderedArray(VARIANT, 'variants v WHERE v.product_id = p.id ORDER BY v.position')

const CATEGORIES = orderedArray(
  `json_object('id', c.id, 'name', c.name, 'path', c.path, 'slugPath', c.slug_path)`,
  'product_categories pc JOIN categories c ON c.id = pc.category_id WHERE pc.product_id = p.id ORDER BY pc.position',
)

const IMAGES = orderedArray(
  `json_object('id', i.id, 'url', i.url, 'alt', i.alt, 'width', i.width, 'height', i.height)`,
  'product_images i WHERE i.product_id = p.id ORDER BY i.position',
)

const PRICE = '(SELECT coalesce(min(v.unit_price), 0) FROM variants v WHERE v.product_id = p.id)'

const IN_STOCK = `(NOT p.discontinued AND EXISTS (
  SELECT 1 FROM variants v WHERE v.product_id = p.id AND (NOT v.track_stock OR v.units_in_stock > v.units_in_order)))`

/** The start of a price's band in the series 1, 2, 5, 10, 20, 50, which suits every currency. */
export const priceBandSql = (price: string): string =>
  `(SELECT iif(price >= 5 * unit, 5, iif(price >= 2 * unit, 2, price > 0)) * unit FROM (
  SELECT price, CAST(substr('1000000000000000', 1, length(price)) AS INTEGER) AS unit FROM (SELECT ${price} AS price)))`

const PRICE_BAND = priceBandSql(PRICE)

// `p:` is the band of the lowest price, and `h:` that of any higher one. Release 0.1.0 had no `h:`.
const FACETS = `(SELECT json_group_object(facet, label) FROM (SELECT facet, min(label) AS label FROM (
    SELECT '*' AS facet, '' AS label
    UNION ALL SELECT value, iif(key = 0, p.manufacturer, '')
      FROM json_each(json_array('m:' || p.manufacturer_key, 'p:' || ${PRICE_BAND}, iif(${IN_STOCK}, 's', NULL)))
      WHERE value IS NOT NULL
    UNION ALL SELECT 'c:' || ancestor.value, '' FROM product_categories pc
      JOIN categories c ON c.id = pc.category_id, json_each(c.lineage) ancestor WHERE pc.product_id = p.id
    UNION ALL SELECT 'o:' || lower(o.key || ':' || o.value), o.key || ':' || o.value
      FROM variants v, json_each(v.options) o WHERE v.product_id = p.id
    UNION ALL SELECT 'h:' || band, '' FROM (SELECT ${priceBandSql('v.unit_price')} AS band FROM variants v
      WHERE v.product_id = p.id AND p.index_version > 0) WHERE band > ${PRICE_BAND}
  ) GROUP BY facet))`

const ofVariants = (text: string, from = ''): string =>
  `coalesce((SELECT group_concat(DISTINCT ${text}) FROM variants v ${from} WHERE v.product_id = p.id), '')`

const CATEGORY_TEXT = `coalesce((SELECT group_concat(c.search_text, ' ') FROM product_categories pc
  JOIN categories c ON c.id = pc.category_id WHERE pc.product_id = p.id), '')`

const CODE = `replace(v.search_codes, ' ', '')`
const PLACES_IN_CODE = JSON.stringify(Array.from({ length: 64 }, (_, index) => index + 1))
const CODE_STRETCHES = ofVariants(
  `'${MARK.code}' || substr(${CODE}, place.value, ${CODE_STRETCH})`,
  `CROSS JOIN json_each('${PLACES_IN_CODE}') place
    ON place.value < length(v.search_codes) AND place.value <= length(${CODE}) - 2`,
)

// The cut keeps a product with thousands of long codes within the size of a row. Release 0.1.0 had none of this.
const SEARCH_TERMS = `iif(p.index_version = 0, '',
  substr(' ' || p.search_terms || ' ' || ${ofVariants('v.search_terms')} || ' ' || ${CODE_STRETCHES}, 1, 400000))`

// Search text holds only letters, digits and spaces, so it becomes a JSON array without escaping.
const WORDS = `(SELECT json_group_array(DISTINCT value) FROM json_each('["' || replace(
    p.search_words || ' ' || replace(${ofVariants('v.search_text')}, ',', ' ') || ' ' || ${CATEGORY_TEXT}, ' ', '","') || '"]')
  WHERE length(value) BETWEEN 3 AND 30 AND value NOT GLOB '*[0-9]*')`

export const card = {
  variant: sql.raw(VARIANT),
  variants: sql.raw(VARIANTS),
  price: sql.raw(PRICE),
  inStock: sql.raw(IN_STOCK),
  facets: sql.raw(FACETS),
  // The patch leaves out what is null, so older cards need no rewriting.
  document: sql.raw(`json_patch(json_object(
    'id', p.id, 'name', p.name, 'slug', p.slug, 'metadata', json(p.metadata),
    'description', p.description, 'manufacturer', p.manufacturer,
    'condition', p.condition, 'status', p.status, 'discontinued', ${flag('p.discontinued')}, 'tags', json(p.tags),
    'categories', ${CATEGORIES}, 'images', ${IMAGES}, 'variants', ${VARIANTS},
    'version', p.version, 'createdAt', ${isoTimeSql('p.created_at')}, 'updatedAt', ${isoTimeSql('p.updated_at')}),
    json_object('seoTitle', p.seo_title, 'seoDescription', p.seo_description))`),
  words: sql.raw(WORDS),
  searchCodes: sql.raw(`p.id || ' '
    || coalesce((SELECT group_concat(v.search_codes, ' ') FROM variants v WHERE v.product_id = p.id), '')
    || ${SEARCH_TERMS}`),
  searchBody: sql.raw(`p.search_text || ' ' || ${ofVariants('v.search_text')} || ' ' || ${CATEGORY_TEXT}`),
}
