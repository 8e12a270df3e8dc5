// How a product's card is worked out. Each fragment expects the product as `p`, or the variant as `v`.
// `presentCard` relies on where `metadata` stands: after a product's `slug`, and before a variant's `trackStock`.

import { sql } from 'drizzle-orm'
import { CODE_STRETCH, LANGUAGE_MARKS, MARK } from '../../../domain/catalog/search/index-terms'

const flag = (column: string): string => `json(iif(${column}, 'true', 'false'))`
export const isoTimeSql = (column: string): string =>
  `strftime('%Y-%m-%dT%H:%M:%S', ${column} / 1000, 'unixepoch') || printf('.%03dZ', ${column} % 1000)`
const orderedArray = (item: string, from: string): string =>
  `(SELECT json_group_array(json(item)) FROM (SELECT ${item} AS item FROM ${from}))`

const VARIANT = `json_patch(json_object(
  'id', v.id, 'productId', v.product_id, 'sku', v.sku, 'barcode', v.barcode, 'options', json(v.options),
  'unitPrice', v.unit_price, 'compareAtPrice', v.compare_at_price, 'taxClass', v.tax_class,
  'weightGrams', v.weight_grams, 'imageId', v.image_id, 'metadata', json(v.metadata),
  'trackStock', ${flag('v.track_stock')}, 'requiresShipping', ${flag('v.requires_shipping')},
  'unitsInStock', v.units_in_stock, 'unitsInOrder', v.units_in_order,
  'available', iif(v.track_stock, v.units_in_stock - v.units_in_order, NULL)),
  json_object('measure', json(v.measure), 'lowestPrice', v.lowest_price))`

const VARIANTS = orderedArray(VARIANT, 'variants v WHERE v.product_id = p.id ORDER BY v.position')

const CATEGORIES = orderedArray(
  `json_patch(json_object('id', c.id, 'name', c.name, 'path', c.path, 'slugPath', c.slug_path),
    json_object('translatedPaths', json(c.translated_paths)))`,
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

// A translated product is indexed once more for each language `t`, with the original wherever `t` has nothing.
const LANGUAGE_MARK = `'${LANGUAGE_MARKS.start}' || lower(replace(t.language, '-', '')) || '${LANGUAGE_MARKS.end}'`
// A language that only its categories are translated into counts too, unless that would hide its own `de` from `de-CH`.
const LANGUAGES = `(SELECT language, search_name, search_terms, search_text, search_options
  FROM product_translations WHERE product_key = p.key
  UNION ALL SELECT DISTINCT named.key, NULL, '', NULL, '' FROM product_categories pc
  CROSS JOIN categories c ON c.id = pc.category_id CROSS JOIN json_each(c.translated_search_text) named
  LEFT JOIN product_translations own ON own.product_key = p.key AND named.key || '-' LIKE own.language || '-%'
  WHERE pc.product_id = p.id AND own.language IS NULL)`
const inEachLanguage = (text: string, mark = LANGUAGE_MARK): string =>
  `coalesce((SELECT substr(group_concat(replace(' ' || ${text}, ' ', ' ' || ${mark}), ''), 1, 400000)
    FROM ${LANGUAGES} t), '')`
const spaced = (column: string): string =>
  `coalesce((SELECT group_concat(${column}, ' ') FROM variants v WHERE v.product_id = p.id AND ${column} <> ''), '')`

const TRANSLATED_NAME = 'coalesce(t.search_name, p.search_name)'
const TRANSLATED_CATEGORIES = `coalesce((SELECT group_concat(coalesce(c.translated_search_text ->> t.language, c.search_text), ' ')
  FROM product_categories pc JOIN categories c ON c.id = pc.category_id WHERE pc.product_id = p.id), '')`
const MAKER_AND_TAGS = 'substr(p.search_words, length(p.search_name) + 1)'
const TRANSLATED_TERMS = `t.search_terms || ' ' || iif(t.search_name IS NULL, p.search_terms, '') || ' ' || ${spaced('v.search_terms')}`
const TRANSLATED_BODY = `coalesce(${MAKER_AND_TAGS} || ' ' || t.search_text, p.search_text) || ' ' || t.search_options
  || ' ' || ${TRANSLATED_CATEGORIES} || ' ' || ${spaced('v.search_text')} || ' ' || ${spaced('v.search_codes')}
  || ' ' || replace(replace(replace(p.id, '_', ' '), '-', ' '), '.', ' ')`
const TRANSLATED_WORDS = inEachLanguage(
  `coalesce(t.search_name, '') || ' ' || t.search_options || ' ' || ${TRANSLATED_CATEGORIES}`,
  `t.language || ':'`,
)

const TRANSLATIONS = `(SELECT nullif(json_group_object(t.language, json(t.fields)), '{}')
  FROM product_translations t WHERE t.product_key = p.key)`

// Search text holds only letters, digits and spaces, so it becomes a JSON array without escaping.
const WORDS = `(SELECT json_group_array(DISTINCT value) FROM json_each('["' || replace(
    p.search_words || ' ' || replace(${ofVariants('v.search_text')}, ',', ' ') || ' ' || ${CATEGORY_TEXT}
      || ${TRANSLATED_WORDS}, ' ', '","') || '"]')
  WHERE length(value) - instr(value, ':') BETWEEN 3 AND 30 AND substr(value, instr(value, ':') + 1) NOT GLOB '*[0-9]*')`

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
    json_object('seoTitle', p.seo_title, 'seoDescription', p.seo_description, 'warnings', p.warnings,
      'translations', json(${TRANSLATIONS})))`),
  words: sql.raw(WORDS),
  searchName: sql.raw(`p.search_name || ${inEachLanguage(TRANSLATED_NAME)}`),
  searchCodes: sql.raw(`p.id || ' '
    || coalesce((SELECT group_concat(v.search_codes, ' ') FROM variants v WHERE v.product_id = p.id), '')
    || ${SEARCH_TERMS} || ${inEachLanguage(TRANSLATED_TERMS)}`),
  searchBody: sql.raw(`p.search_text || ' ' || ${ofVariants('v.search_text')} || ' ' || ${CATEGORY_TEXT}
    || ${inEachLanguage(TRANSLATED_BODY)}`),
}
