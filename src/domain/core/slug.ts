import { normalized } from './unicode'

const MAX_LENGTH = 100

// Latin letters that Unicode does not decompose into a base letter and an accent.
const UNDECOMPOSED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ı: 'i',
  ħ: 'h',
}

/** Lower-cases text and strips accents from Latin letters. Marks in other scripts carry meaning, so they stay. */
export function foldAccents(text: string): string {
  return normalized(text, 'NFKD')
    .toLowerCase()
    .replace(/(\p{Script=Latin})\p{M}+/gu, '$1')
    .replace(/[ßæœøđðþłıħ]/g, (letter) => UNDECOMPOSED[letter] ?? letter)
    .normalize('NFC')
}

function truncate(slug: string, length: number): string {
  return slug
    .slice(0, length)
    .replace(/[\ud800-\udbff]$/, '')
    .replace(/-$/, '')
}

export function slugify(text: string, fallback = 'item'): string {
  // Twice, because dropping an apostrophe can join a letter to an accent.
  const words = foldAccents(foldAccents(text).replace(/['’]/g, '')).match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)
  return words ? truncate(words.join('-'), MAX_LENGTH) : fallback
}

export function uniqueSlug(slug: string, isTaken: (candidate: string) => boolean): string {
  let candidate = slug
  for (let n = 2; isTaken(candidate); n++) candidate = `${truncate(slug, MAX_LENGTH - `-${n}`.length)}-${n}`
  return candidate
}

/** The form in which names are compared when letter case and spacing must not matter. */
export function nameKey(name: string): string {
  return normalized(name, 'NFKC').toLowerCase().replace(/\s+/g, ' ').trim()
}
