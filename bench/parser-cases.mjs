// Each parser with an ordinary input and with the shapes that make a careless one quadratic. `size` is in characters.
import { createHash } from 'node:crypto'
import { parseAccept } from 'hono/utils/accept'
import migrations from '../src/db/migrations.generated.json'
import { toSearchQuery, toSearchText } from '../src/domain/catalog/search-text'
import { ShopError } from '../src/domain/core/errors'
import { htmlToText, toParagraphs } from '../src/domain/core/html'
import { sanitizeHtml } from '../src/domain/core/sanitize-html'
import { slugify } from '../src/domain/core/slug'
import { parseTypedMoney } from '../src/domain/core/typed-number'
import { parseMatrix } from '../src/domain/storefront/matrix'
import { UnreadableFile } from '../src/domain/transfer/catalog-file/types'
import { BackupReader } from '../src/services/transfer/backup/backup-reader'
import { FORMAT, FORMAT_VERSION } from '../src/services/transfer/backup/format'
import { readFile } from '../test/domain/transfer/catalog-file/read-file'

const repeated =
  (piece, before = '', after = '') =>
  (size) =>
    before + piece.repeat(size / piece.length) + after

const numbered =
  (pieceOf, before = '', after = '') =>
  (size) => {
    let text = ''
    for (let n = 0; text.length < size; n++) text += pieceOf(n)
    return before + text + after
  }

// Marks of two classes in the wrong order, which normalizing has to sort.
const MARKS = '\u0301\u0323'

function backupOf(table, rows) {
  const header = { format: FORMAT, version: FORMAT_VERSION, id: 'b', createdAt: new Date(0), release: '0' }
  const lines = [
    { ...header, migration: migrations[0].tag, rows: rows.length },
    { ...table, rows: rows.length },
    ...rows,
  ]
  const text = lines.map((line) => `${JSON.stringify(line)}\n`).join('')
  const sha256 = createHash('sha256').update(text).digest('hex')
  return `${text}${JSON.stringify({ end: true, rows: rows.length, files: 0, sha256 })}\n`
}

async function readBackup(text) {
  const bytes = Buffer.from(text)
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 1024) yield bytes.subarray(at, at + 1024)
  }
  const reader = new BackupReader(chunks())
  await reader.header()
  await Array.fromAsync(reader.entries())
}

export const isRefusal = (error) => error instanceof ShopError || error instanceof UnreadableFile

export const PARSERS = {
  'HTML, cleaning': {
    read: sanitizeHtml,
    ordinary: repeated('<p style="x">Soft &amp; <b>warm</b>, <a href="/a">see</a></p>\n'),
    hostile: {
      'attributes of one tag': numbered((n) => ` a${n}`, '<a', '>'),
      'open tags': repeated('<b>'),
      'stray closing tags': (size) => repeated('<b>')(size / 2) + repeated('</i>')(size / 2),
      'lone <': repeated('<a', '', '>'),
      'open quotes': repeated('<a b="', '', '>'),
      'open comments': repeated('<!--', '', '>'),
      entities: repeated('&#0', '<a title="', '">'),
    },
  },
  'HTML, to text': {
    read: (html) => htmlToText(toParagraphs(html)),
    ordinary: repeated('<p>Soft &amp; <b>warm</b></p>\n'),
    hostile: { 'lone <': repeated('<a '), 'line ends': repeated(' \n'), 'open entities': repeated('&#1') },
  },
  CSV: {
    read: readFile,
    ordinary: numbered((n) => `Lamp ${n},L-${n},12.50,"<p>Warm, bright</p>"\n`, 'name,sku,price,description\n'),
    hostile: {
      'spaces in a cell': repeated(' ', 'name,price,tags,image\nA,1,a', 'b\n'),
      'spaces in a row type': repeated(' ', 'ID,Type,Name,Regular price,Parent\n1,a', 'b,A,1,\n'),
      'stray quotes': repeated('"a', 'name,price\n"'),
      'doubled quotes': repeated('""', 'name,price,description\nA,1,"', '"\n'),
      'quoted rows without a separator': repeated('""\n', 'name,price\n'),
      'empty cells': repeated(',', 'name,price\nA,1', 'x\n'),
      'marks in a handle': repeated(MARKS, 'Handle,Title\na', ',A\n'),
      'one product': numbered((n) => `a,A,https://a.example/${n}\n`, 'Handle,Title,Image Src\n'),
    },
  },
  Numbers: {
    read: (text) => parseTypedMoney(text, { currency: 'USD', locale: 'en-US' }),
    ordinary: repeated(',000', '$1', '.50'),
    hostile: {
      zeros: repeated('0', '1.', '1'),
      'broken groups': repeated(',00', '1', 'x'),
      marks: repeated(MARKS, '1'),
    },
  },
  Search: {
    read: (text) => toSearchQuery(text) + toSearchText(text),
    ordinary: repeated('Crème brûlée 抹茶 '),
    hostile: { marks: repeated(MARKS, 'α'), operators: repeated('"*( '), spaces: repeated(' ', 'é', 'a') },
  },
  Slugs: {
    read: slugify,
    ordinary: repeated('Crème brûlée '),
    hostile: { marks: repeated(MARKS, 'ж'), hyphens: repeated('-', 'a', 'a') },
  },
  'Matrix filter': {
    read: parseMatrix,
    ordinary: repeated('Dell,', 'params;brands='),
    hostile: {
      keys: repeated(';brands=a'),
      encoded: repeated('a%2C', 'params%3Bbrands%3D'),
      'equals signs': repeated('=', ';brands'),
    },
  },
  'Accept-Language': {
    read: parseAccept,
    ordinary: repeated('de-CH;q=0.8,'),
    hostile: { spaces: repeated(' ', 'a', 'b'), quotes: repeated(';a="'), parameters: repeated(';q=1', 'a') },
  },
  Backup: {
    read: readBackup,
    ordinary: (size) => backupOf({ table: 't', columns: ['a', 'b'] }, Array(size / 20).fill(['Crème brûlée', 1])),
    hostile: {
      'one long line': (size) => backupOf({ table: 't', columns: ['a'] }, [['x'.repeat(size)]]),
      'many columns': (size) => backupOf({ table: 't', columns: Array(size / 4).fill('a') }, []),
      'no line end': repeated('['),
    },
  },
}
