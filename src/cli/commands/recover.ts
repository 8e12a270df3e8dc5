import { randomUUID } from 'node:crypto'
import { type Command, parse, UsageError } from '../command.ts'
import { connect, SHOP_HELP, SHOP_OPTIONS } from '../connect.ts'
import { report } from '../output.ts'

const OPTIONS = { ...SHOP_OPTIONS, bookmark: { type: 'string' }, yes: { type: 'boolean' } } as const

export const recover: Command = {
  usage: 'recover [TIME] --yes [options]',
  summary: 'Take a shop on Cloudflare back to a moment in the last 30 days',
  help: `Everything since TIME, such as 2026-03-01T14:30:00Z, is taken out of the shop, orders included.
It needs the ADMIN_API_KEY, and works neither locally nor with libSQL.

  --yes                   Confirm that later changes are to go
  --bookmark BOOKMARK     In place of TIME: undo the recovery that printed this bookmark
${SHOP_HELP}`,
  async run(args) {
    const { values, positionals } = parse(args, ['[TIME]'], OPTIONS)
    const [time] = positionals
    const { bookmark } = values
    if (!time === !bookmark) throw new UsageError('Give either TIME or --bookmark.')
    if (!values.yes) throw new UsageError('This takes out every later change. Take a backup first, then add --yes.')
    const shop = await connect(values)
    const { undoBookmark } = await shop.json<{ undoBookmark: string }>('/restore/point-in-time', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Idempotency-Key': randomUUID() },
      body: new Blob([JSON.stringify({ time, bookmark })]),
    })
    report(
      `Recovered ${shop.url}. To undo this:\n\n  webstore recover --bookmark ${undoBookmark} --yes --url ${shop.url}`,
    )
  },
}
