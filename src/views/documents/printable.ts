import { characters } from './font-coverage.generated.json'
import { type Sheet, textsOf } from './sheet'

const UNPRINTABLE = new RegExp(`[^\\n${characters}]`, 'u')

/** Joins accents to their letters, and drops what has no shape, such as a soft hyphen. */
export function forPrinting(text: string): string {
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replaceAll('\t', ' ')
    .normalize('NFC')
}

/** Whether the PDF's font has every character, and none needs joining, stacking or writing from the right. */
export function isPrintable(sheet: Sheet): boolean {
  return !textsOf(sheet).some((text) => UNPRINTABLE.test(forPrinting(text)))
}
