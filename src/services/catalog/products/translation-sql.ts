// A card holds a product's translations without their descriptions, so that a list pays only for those that it shows.
import { type SQL, sql } from 'drizzle-orm'
import { listOf } from '../../../db/statement'
import { fallbacksOf } from '../../../domain/core/translations'

function withDescriptions(languages: SQL): SQL {
  const described = sql`FROM product_translations t
    WHERE t.product_key = card.product_key AND t.description IS NOT NULL ${languages}`
  return sql`iif(EXISTS (SELECT 1 ${described}), json_patch(card.document, (SELECT json_object('translations',
    json_group_object(t.language, json_object('description', t.description))) ${described})), card.document)`
}

/** The document of `card`, with every translation whole. */
export const WHOLE_DOCUMENT = withDescriptions(sql``)

/** The document of `card`, with what `productIn` needs for one language. */
export function documentIn(language: string | undefined): SQL {
  return language ? withDescriptions(sql`AND t.language IN ${listOf(fallbacksOf(language))}`) : sql`card.document`
}

/**
 * A facet's label. For an option, a second line has its name and value in the language, from one of the newest
 * products that have it.
 */
export function facetLabelIn(language: string | undefined, facet: string, label: string): SQL {
  if (!language) return sql.raw(label)
  const [name, value] = [`substr(${label}, 1, instr(${label}, ':') - 1)`, `substr(${label}, instr(${label}, ':') + 1)`]
  return sql`${sql.raw(label)} || coalesce(char(10) || (SELECT json_array(o.value ->> 'name', word.value)
    FROM (SELECT product_key FROM listings newest WHERE substr(${sql.raw(facet)}, 1, 1) = 'o'
      AND newest.facet = ${sql.raw(facet)} AND newest.status = 'active' ORDER BY product_key DESC LIMIT 10) sample
    CROSS JOIN product_translations t ON t.product_key = sample.product_key AND t.language IN ${listOf(fallbacksOf(language))}
    CROSS JOIN json_each(t.fields, '$.options') o ON o.key = ${sql.raw(name)}
    LEFT JOIN json_each(o.value, '$.values') word ON word.key = ${sql.raw(value)}
    ORDER BY word.value IS NULL, length(t.language) DESC LIMIT 1), '')`
}
