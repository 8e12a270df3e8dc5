import { createHash } from 'node:crypto'
import { type Command, Failure, parse } from '../command.ts'
import { connect, SHOP_HELP, SHOP_OPTIONS } from '../connect.ts'
import { bodyOf, outputPath, saveWhole } from '../files.ts'
import { keptChunks } from '../kept-backup.ts'
import { count, report, size } from '../output.ts'

type LastLine = { end: true; rows: number; files: number; sha256: string }

const NEWLINE = 0x0a

function parseLastLine(line: Buffer): Partial<LastLine> | undefined {
  try {
    return JSON.parse(line.toString())
  } catch {
    return undefined
  }
}

/** A backup can fail after its 200. It is whole only if its last line holds the digest of all that came before. */
async function* verified(
  chunks: AsyncIterable<Uint8Array>,
  onEnd: (last: LastLine) => void,
): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256')
  let line = Buffer.alloc(0)
  for await (const chunk of chunks) {
    const pending = Buffer.concat([line, chunk])
    const lineStart = pending.subarray(0, -1).lastIndexOf(NEWLINE) + 1
    hash.update(pending.subarray(0, lineStart))
    line = pending.subarray(lineStart)
    yield chunk
  }
  const last = parseLastLine(line)
  if (!last?.end) throw new Failure('The backup was cut off, so it was not saved. Try again.')
  if (last.sha256 !== hash.digest('hex'))
    throw new Failure('The backup arrived damaged, so it was not saved. Try again.')
  onEnd(last as LastLine)
}

export const backup: Command = {
  usage: 'backup [FILE] [options]',
  summary: 'Save the whole shop, with its uploaded images, in one file',
  help: `Without FILE, or where it is a folder, the name is backup-TIME.ndjson.
The file appears only once it has been verified. It holds customers' data, so keep it private.

  --kept ID               Save a backup that the shop keeps: its id, "latest", or "new" to make one first.
                          It comes in parts, and a part that fails is fetched again
${SHOP_HELP}`,
  async run(args) {
    const { values, positionals } = parse(args, ['[FILE]'], { ...SHOP_OPTIONS, kept: { type: 'string' } })
    const path = outputPath(positionals[0], 'backup', 'ndjson')
    const shop = await connect(values)
    let contents = ''
    const file = values.kept ? await keptChunks(shop, values.kept) : bodyOf(await shop.call('/backup'))
    const chunks = verified(file, ({ rows, files }) => {
      contents = `${count(rows, 'row')} and ${count(files, 'image')}`
    })
    const bytes = await saveWhole(path, chunks)
    report(`Saved ${contents} from ${shop.url} in ${path} (${size(bytes)}).`)
  },
}
