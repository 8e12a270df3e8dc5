import { basename } from 'node:path'
import { TARGETS } from '../../domain/transfer/catalog-file/fields.ts'
import { KIND_NAMES } from '../../domain/transfer/imports/kinds.ts'
import { type Command, Failure, parse, UsageError } from '../command.ts'
import { type Connection, connect, SHOP_HELP, SHOP_OPTIONS } from '../connect.ts'
import { openInput } from '../files.ts'
import { type Import, reportImport } from '../import-report.ts'
import { progress, size } from '../output.ts'
import { retrying } from '../send.ts'

const OPTIONS = {
  ...SHOP_OPTIONS,
  'dry-run': { type: 'boolean', default: false },
  'skip-errors': { type: 'boolean', default: false },
  column: { type: 'string', multiple: true },
  'decimal-mark': { type: 'string' },
  encoding: { type: 'string' },
  sheet: { type: 'string' },
  kind: { type: 'string' },
} as const

const FIELDS = TARGETS.join(', ').replace(/(.{1,100}\S*)(?: |$)/g, '\n  $1')

function parseColumn(pair: string, kind = 'products'): [string, string] {
  const [, header, name] = /^(.+)=([^=]+)$/s.exec(pair) ?? []
  const field =
    kind !== 'products' ? name?.trim() : TARGETS.find((target) => target.toLowerCase() === name?.trim().toLowerCase())
  if (header && field) return [header, field]
  throw new UsageError(`--column takes HEADER=FIELD, not "${pair}". The fields are:${FIELDS}`)
}

async function follow(shop: Connection, started: Import): Promise<Import> {
  let job = started
  while (job.status === 'running') {
    progress(`Importing: ${job.progress.percent}%, ${job.phase}`)
    job = await retrying(() => shop.json<Import>(`/imports/${started.id}?wait=1`)).catch((error: Error) => {
      throw new Failure(`${error.message}\nThe import may go on: see ${shop.url}/admin/imports, or run it again.`)
    })
  }
  return job
}

export const importCsv: Command = {
  usage: 'import FILE [options]',
  summary: 'Import products, customers, orders, tax rates, redirects or translations',
  help: `Importing again updates and never duplicates. A file with errors changes nothing.

  --dry-run               Show what would happen
  --skip-errors           Leave out the rows that have errors
  --column HEADER=FIELD   Say what a column holds. May be repeated
  --decimal-mark MARK     "." or ",", to settle a number such as 2,400
  --encoding NAME         Such as windows-1251 or shift_jis, where it cannot be detected
  --sheet NAME            The sheet of a workbook, or the file in a ZIP archive
  --kind KIND             Where the header does not tell: ${KIND_NAMES.join(', ')}
${SHOP_HELP}

Fields of products:${FIELDS}`,
  async run(args) {
    const { values, positionals } = parse(args, ['FILE'], OPTIONS)
    const [path = ''] = positionals
    const { column = [], 'decimal-mark': decimalMark, encoding, sheet, kind } = values
    if (decimalMark && !['.', ','].includes(decimalMark)) throw new UsageError('--decimal-mark takes "." or ",".')
    const query = new URLSearchParams({
      name: basename(path).slice(-100),
      dryRun: String(values['dry-run']),
      skipErrors: String(values['skip-errors']),
      columns: JSON.stringify(Object.fromEntries(column.map((pair) => parseColumn(pair, kind)))),
      ...(decimalMark && { decimalMark }),
      ...(encoding && { encoding }),
      ...(sheet && { sheet }),
      ...(kind && { kind }),
    })
    const file = await openInput(path)
    const shop = await connect(values)
    const started = await shop.json<Import>(`/imports?${query}`, {
      method: 'POST',
      headers: { 'Content-Type': 'text/csv' },
      body: file,
      onSent: (sent) => progress(`Sent ${size(sent)} of ${size(file.size)}`),
    })
    const job = await follow(shop, started)
    reportImport(job)
    return job.status === 'done' ? 0 : 1
  },
}
