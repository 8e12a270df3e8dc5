import { z } from 'zod'
import { isEncoding } from '../../../domain/transfer/catalog-file/decode'
import { TARGETS } from '../../../domain/transfer/catalog-file/fields'
import { FORMATS } from '../../../domain/transfer/catalog-file/types'
import { PHASES } from '../../../domain/transfer/imports/job'
import { KIND_NAMES } from '../../../domain/transfer/imports/kinds'
import { line, queryFlag, queryInteger, timestamp } from '../../core/fields'

// Which fields there are depends on the kind of file, so `startImport` checks them.
const columnMapping = z.record(z.string().max(200), z.string().max(60))
const decimalMark = z.enum(['.', ',']).optional().meta({ description: 'Settles numbers such as `2,400`' })
const sheet = z
  .string()
  .max(200)
  .optional()
  .meta({ description: 'The sheet of a workbook, or the file in a ZIP archive' })

export const importOptions = z.strictObject({
  dryRun: z.boolean().default(false),
  skipErrors: z.boolean().default(false),
  columns: columnMapping.default({}),
  decimalMark,
  sheet,
})

function parseJson(text: string, context: z.core.$RefinementCtx): unknown {
  try {
    return JSON.parse(text)
  } catch {
    context.addIssue({ code: 'custom', message: 'Must be JSON such as {"Article":"name","Cost":"price"}.' })
    return z.NEVER
  }
}

export const uploadQuery = z.strictObject({
  dryRun: queryFlag.default(false).meta({ description: 'Check and count, but change nothing' }),
  skipErrors: queryFlag.default(false).meta({ description: 'Leave out the rows that have errors' }),
  columns: z
    .string()
    .transform(parseJson)
    .pipe(columnMapping)
    .optional()
    .meta({
      description: `JSON that maps headers to the fields of the kind of file. Those of products are ${TARGETS.join(', ')}`,
      example: '{"Article":"name"}',
    }),
  decimalMark,
  sheet,
  kind: z.enum(KIND_NAMES).optional().meta({ description: 'What the file holds, where its header does not tell' }),
  encoding: line(40).refine(isEncoding, 'Is not a known encoding, such as windows-1251 or shift_jis.').optional(),
  name: line().optional().meta({ description: "The file's name, for the list of imports" }),
})

export const waitQuery = z.object({
  wait: queryInteger(0, 25).default(0).meta({ description: 'Seconds to wait for the import to end' }),
})

const problem = z.object({
  row: z.int().meta({ description: 'As a spreadsheet numbers it. 0 where no row is at fault' }),
  column: z.string().optional(),
  message: z.string(),
  isQuestion: z.literal(true).optional().meta({ description: 'Answer it with `columns`. `skipErrors` does not' }),
})

export const importSchema = z
  .object({
    id: z.string(),
    kind: z.enum([...KIND_NAMES, 'pictures']),
    stockOnly: z.boolean().meta({ description: 'A file of products that holds nothing but their quantities' }),
    fields: z.array(z.string()).meta({ description: 'What a column can be mapped to. Empty for products' }),
    status: z.enum(['running', 'done', 'failed']),
    phase: z.enum(PHASES),
    progress: z
      .object({ done: z.int(), total: z.int(), percent: z.int() })
      .meta({ description: '`done` and `total` count within the phase; `percent` covers the whole import' }),
    dryRun: z.boolean(),
    skipErrors: z.boolean(),
    decimalMark: z.enum(['.', ',']).nullable(),
    mapping: columnMapping.meta({ description: 'The `columns` option, as it was given' }),
    name: z.string().nullable(),
    format: z.enum(FORMATS).nullable(),
    encoding: z.string().nullable(),
    sheet: z.string().nullable().meta({ description: 'What was read of a workbook or a ZIP archive' }),
    sheets: z.array(z.string()),
    columns: z.array(
      z.object({
        header: z.string(),
        field: z.string().nullable(),
        example: z.string(),
        guess: z.enum(TARGETS).optional().meta({ description: 'What its values suggest, where the header is unknown' }),
      }),
    ),
    outlook: z
      .object({ onSale: z.int(), soldOut: z.int(), hidden: z.int(), untaxed: z.int(), reduced: z.int() })
      .nullable()
      .meta({ description: "The file's products afterward. Each is one of `onSale`, `soldOut` and `hidden`" }),
    changes: z
      .array(
        z.object({
          row: z.int(),
          subject: z.string(),
          field: z.string().nullable().meta({ description: 'Null for something new' }),
          before: z.string().nullable(),
          after: z.string().nullable(),
        }),
      )
      .meta({ description: 'The first old and new values, as text for people' }),
    changeCount: z.int(),
    created: z.int().meta({
      description: 'Products, or whatever the file holds. In a dry run or a failed import, what would have happened',
    }),
    updated: z.int(),
    unchanged: z.int(),
    skipped: z.int(),
    warnings: z.array(problem),
    errors: z.array(problem),
    warningCount: z.int().meta({ description: 'Also counts those past the length of the list' }),
    errorCount: z.int(),
    needsAnswer: z.boolean().meta({ description: 'Whether it stopped to ask what a column holds' }),
    createdAt: timestamp,
    finishedAt: timestamp.nullable(),
  })
  .meta({ id: 'Import' })

export type Import = z.output<typeof importSchema>
export type UploadQuery = z.output<typeof uploadQuery>
