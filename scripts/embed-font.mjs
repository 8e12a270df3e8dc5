// Turns the PDFs' font into modules, because a project's wrangler.toml uploads nothing but JavaScript.
import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { create } from '@cantoo/fontkit'

const SOURCE = 'node_modules/dejavu-fonts-ttf'
const TARGET = 'src/views/documents'

// The PDF sets one glyph after another, from the left. The font has other scripts too, which would come out wrong.
const SIMPLE_SCRIPT = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Common}]/u
const NEEDS_SHAPING = /[\p{M}\p{C}\p{Emoji_Modifier}\u0590-\u08ff\ufffc\ufffd]/u

const file = readFileSync(`${SOURCE}/ttf/DejaVuSans.ttf`)
const font = create(file)

const ranges = []
for (const code of font.characterSet.toSorted((a, b) => a - b)) {
  const character = String.fromCodePoint(code)
  if (!font.hasGlyphForCodePoint(code) || !SIMPLE_SCRIPT.test(character) || NEEDS_SHAPING.test(character)) continue
  if (ranges.at(-1)?.[1] === code - 1) ranges.at(-1)[1] = code
  else ranges.push([code, code])
}

const escaped = (code) => `\\u{${code.toString(16)}}`
const write = (name, data) => writeFileSync(`${TARGET}/${name}.generated.json`, `${JSON.stringify(data, null, 2)}\n`)

write('font-coverage', { characters: ranges.map((range) => range.map(escaped).join('-')).join('') })
write('font', {
  license: readFileSync(`${SOURCE}/LICENSE`, 'utf8'),
  gzipped: gzipSync(file, { level: 9 }).toString('base64'),
})
