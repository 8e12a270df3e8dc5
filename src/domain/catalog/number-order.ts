// Thousands come in threes. Any other point or comma before digits starts the decimals.
const NUMBER = /(\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:[.,](\d+))?/g

/**
 * Rewrites the numbers in a text so that it sorts by their size when compared letter by letter: 2 before 10, and 1.25
 * before 1.5. Each starts with its count of digits, and ends in a mark that sorts before the point.
 */
export function withSortableNumbers(text: string): string {
  return text.replace(NUMBER, (_, whole: string, decimals?: string) => {
    const digits = whole.replaceAll(',', '').replace(/^0+(?=\d)/, '')
    const size = digits.length < 9 ? String(digits.length) : `9${String(digits.length).padStart(3, '0')}`
    return `${size}${digits}${decimals ? `.${decimals}` : ''}!`
  })
}
