import type { Target } from '../fields'

// WooCommerce's full export has one order in every language. The four columns with units mark the place.
const BEFORE_WEIGHT: (Target | null)[] = [
  'shortDescription',
  'description',
  'saleStarts',
  'saleEnds',
  'taxable',
  'taxClass',
  'inStock',
  'stock',
]
const FROM_WEIGHT: (Target | null)[] = [
  'weight',
  null,
  null,
  null,
  null,
  null,
  'salePrice',
  'price',
  'categories',
  'tags',
  null,
  'images',
  null,
  null,
  'parent',
]
const ADDRESS = /URL|رابط/i
const UNIT = /[(（]\s*(\p{L}{1,4})\.?\s*[)）]$/u

/** An attribute's name and value are the first two of its numbered columns. A download has only two in all. */
function attributeColumns(headers: string[], from: number): [number, Target][] {
  const numberAt = (at: number): string | undefined =>
    /[:：_]/.test(headers[at] ?? '') ? undefined : headers[at]?.match(/\d+/)?.[0]
  const found: [number, Target][] = []
  for (let at = from; at < headers.length; at++) {
    const number = numberAt(at)
    const isAttribute = number && [1, 2, 3].every((step) => numberAt(at + step) === number)
    if (!isAttribute || ADDRESS.test(headers.slice(at, at + 3).join())) continue
    found.push([at, 'optionName'], [at + 1, 'optionValue'])
    at += 3
  }
  return found
}

/** The targets that columns have by their position alone. Empty unless the export is whole and in its usual order. */
export function placeByOrder(headers: string[], typeAt: number): Map<number, Target> {
  const units = headers.map((header) => header.match(UNIT)?.[1])
  const weightAt = units.findIndex(
    (unit, at) =>
      unit && units[at + 1] && units[at + 1] !== unit && [2, 3].every((n) => units[at + n] === units[at + 1]),
  )
  const nameAt = typeAt + (/GTIN/i.test(headers[typeAt + 2] ?? '') ? 3 : 2)
  // Older releases have no column for the low stock amount.
  const isWhole = [14, 15].includes(weightAt - nameAt) && ADDRESS.test(headers[weightAt + 18] ?? '')
  if (typeAt !== 1 || !isWhole) return new Map()
  const run = (from: number, targets: (Target | null)[]): [number, Target][] =>
    targets.flatMap((target, step): [number, Target][] => (target ? [[from + step, target]] : []))
  return new Map([
    ...run(0, ['id', 'rowType', 'sku']),
    ...run(nameAt, ['name', 'published', null, 'visibility', ...BEFORE_WEIGHT]),
    ...run(weightAt - 2, ['backorders']),
    ...run(weightAt, FROM_WEIGHT),
    ...attributeColumns(headers, weightAt + FROM_WEIGHT.length),
  ])
}
