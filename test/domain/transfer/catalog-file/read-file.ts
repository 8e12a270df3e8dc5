import { FileDecoder } from '../../../../src/domain/transfer/catalog-file/decode'
import { readLayout } from '../../../../src/domain/transfer/catalog-file/layout'
import { readProduct } from '../../../../src/domain/transfer/catalog-file/read-product'
import { readRecords } from '../../../../src/domain/transfer/catalog-file/records'
import { groupingOf, toRows } from '../../../../src/domain/transfer/catalog-file/rows'
import {
  emptySurvey,
  surveyColumns,
  surveyNumbers,
  surveyQuestions,
  surveyWarnings,
} from '../../../../src/domain/transfer/catalog-file/survey'

/** Runs the reading rules over a whole file in memory. */
export async function readFile(file, { currency = 'USD', columns = {}, encoding, decimalMark } = {}) {
  const problems = { warnings: [], errors: [] }
  const texts = new FileDecoder(encoding).decode(new Response(file).body)
  const records = (await Array.fromAsync(readRecords(texts))).flat()
  const layout = readLayout(records, columns, problems)
  if (problems.errors.length > 0) return { layout, products: [], variants: [], ...problems }
  const rows = toRows(records, layout)
  const survey = emptySurvey()
  surveyNumbers(survey, rows, currency)
  surveyColumns(survey, records, layout)
  problems.warnings.push(...surveyWarnings(survey, layout, currency))
  problems.errors.push(...surveyQuestions(survey, layout, currency))
  if (problems.errors.length > 0) return { layout, products: [], variants: [], ...problems }
  const groupings = rows.map((row) => groupingOf(row, layout))
  // A row joins the nearest product above it, or else the first one below.
  const parents = new Map(groupings.flatMap(({ key, aliases = [] }) => aliases.map((alias) => [alias, key])).reverse())
  const groups = Map.groupBy(rows, (_, at) => {
    const { key, parent, aliases = [] } = groupings[at]
    for (const alias of aliases) parents.set(alias, key)
    return parents.get(parent) ?? key
  })
  const reading = { layout, survey, currency, decimalMark }
  const products = [...groups.values()].flatMap((group) => readProduct(group, reading, problems) ?? [])
  return { layout, products, variants: products.flatMap(({ variants }) => variants), ...problems }
}
