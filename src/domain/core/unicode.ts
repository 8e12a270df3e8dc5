// The half-width sound marks are letters that become marks.
const ENDLESS_MARKS = /([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu

/**
 * `normalize` for text of any length. It sorts each letter's marks in quadratic time, so those past 30 are dropped:
 * Unicode's stream-safe format has the same bound, and no language comes near it.
 */
export function normalized(text: string, form: 'NFKC' | 'NFKD'): string {
  return text.replace(ENDLESS_MARKS, '$1').normalize(form)
}
