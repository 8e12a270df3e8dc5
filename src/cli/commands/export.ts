import { pipeline } from 'node:stream/promises'
import { type Command, parse, UsageError } from '../command.ts'
import { connect, SHOP_HELP, SHOP_OPTIONS } from '../connect.ts'
import { bodyOf, outputPath, saveWhole } from '../files.ts'
import { report, size } from '../output.ts'

const KINDS = ['products', 'orders', 'customers']

export const exportCsv: Command = {
  usage: `export [${KINDS.join('|')}] [FILE] [options]`,
  summary: 'Save the products, orders or customers as CSV',
  help: `Products are the default, in a format that Shopify and "webstore import" read.
Without FILE, or where it is a folder, the name is KIND-TIME.csv. A FILE of - is standard output.

${SHOP_HELP}`,
  async run(args) {
    const { values, positionals } = parse(args, ['[KIND]', '[FILE]'], SHOP_OPTIONS)
    const [kind = 'products', file] = positionals
    if (!KINDS.includes(kind))
      throw new UsageError(`Say what to export first: ${KINDS.join(', ')}. It cannot be "${kind}".`)
    const path = file === '-' ? undefined : outputPath(file, kind, 'csv')
    const shop = await connect(values)
    const chunks = bodyOf(await shop.call(`/exports/${kind}.csv`))
    if (!path) await pipeline(chunks, process.stdout)
    else report(`Saved the ${kind} of ${shop.url} in ${path} (${size(await saveWhole(path, chunks))}).`)
  },
}
