// Every write of a price ends in reindexing, so this is the one place that sees them all. Each such write also sets
// the product's `updated_at`, which is the clock here.
import { type SQL, sql } from 'drizzle-orm'

const DAY = 86_400_000
const WINDOW = 30 * DAY
/** Lower than any price, so that it is the lowest for as long as it is within the window. */
const UNKNOWN = -1

// A draft's price was never asked of anyone.
const OFFERED = `iif(p.status IN ('active', 'unlisted'), variants.unit_price, NULL)`
const IS_REDUCED = `(p.status IN ('active', 'unlisted') AND coalesce(variants.compare_at_price > variants.unit_price, 0))`

// A former price that follows within a day of the new price belongs to the same reduction, which began with that price.
const IS_LABELED_LATE = `(variants.recorded_price = variants.unit_price AND ${IS_REDUCED}
  AND variants.past_prices ->> '$[#-1][1]' > p.updated_at - ${DAY})`

// Release 0.1.0 kept no history. Its prices are known only since the product's last change.
const ENDING = `iif(variants.recorded_as_reduced IS NULL AND p.index_version = 0 AND p.created_at < p.updated_at,
  ${UNKNOWN}, variants.recorded_price)`

const RECENT = `FROM json_each(json_insert(coalesce(variants.past_prices, '[]'), '$[#]', json_array(${ENDING}, p.updated_at)))
  WHERE value ->> 0 IS NOT NULL AND value ->> 1 > p.updated_at - ${WINDOW}`

// Only a day's lowest price is kept, which bounds the history at 31 entries however often a price changes.
const BY_DAY = `(SELECT nullif(json_group_array(json_array(price, until)), '[]') FROM (
  SELECT min(value ->> 0) AS price, max(value ->> 1) AS until ${RECENT} GROUP BY (value ->> 1) / ${DAY}))`

const lowestOf = (prices: string): string => `(SELECT nullif(min(value ->> 0), ${UNKNOWN}) ${prices})`

/**
 * Notes each price that differs from the one last seen. A reduced one gets the lowest of the 30 days before it, and
 * keeps that while it lasts. A further step down is a reduction of its own, and so is measured from the step before.
 */
export function recordPrices(productIds: SQL): SQL {
  return sql`UPDATE variants SET ${sql.raw(`recorded_price = ${OFFERED}, recorded_as_reduced = ${IS_REDUCED},
      past_prices = CASE WHEN ${IS_LABELED_LATE} THEN variants.past_prices ELSE ${BY_DAY} END,
      lowest_price = CASE WHEN ${IS_LABELED_LATE} THEN ${lowestOf('FROM json_each(variants.past_prices)')}
        WHEN ${IS_REDUCED} THEN ${lowestOf(RECENT)} END`)}
    FROM products p WHERE p.id IN ${productIds} AND variants.product_id = p.id
      AND (variants.recorded_price, variants.recorded_as_reduced) IS NOT (${sql.raw(`${OFFERED}, ${IS_REDUCED}`)})`
}
