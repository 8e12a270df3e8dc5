const UNITS: [names: string, base: string, factor: number][] = [
  ['ml milliliter millilitre', 'ml', 1],
  ['cl', 'ml', 10],
  ['l liter litre', 'ml', 1_000],
  ['g gr gram gramm gramme', 'g', 1],
  ['kg kilo kilogram kilogramm', 'g', 1_000],
  ['mm millimeter millimetre', 'mm', 1],
  ['cm centimeter centimetre zentimeter', 'mm', 10],
  ['m meter metre', 'mm', 1_000],
  ['in inch inches zoll " ” ″', 'in', 1],
  ['ft foot feet', 'ft', 1],
  ['oz ounce', 'oz', 1],
  ['lb pound', 'lb', 1],
  ['gb gigabyte', 'gb', 1],
  ['tb terabyte', 'tb', 1],
  ['w watt', 'w', 1],
  ['v volt', 'v', 1],
  ['mah', 'mah', 1],
]
const BY_NAME = new Map(UNITS.flatMap(([names, ...unit]) => names.split(' ').map((name) => [name, unit] as const)))
const QUANTITY = /(?<![\p{L}\d.,])(\d{1,6}(?:[.,]\d{1,3})?)[\s-]?([a-z]{1,12}|["”″])(?![\p{L}\d])/gu

/** Each amount in a text as one word, the same however it was written: "0,5 l" and "500 ml" are both `500ml`. */
export function quantitiesIn(text: string): string[] {
  return [...text.toLowerCase().matchAll(QUANTITY)].flatMap(([, number = '', name = '']) => {
    const unit = BY_NAME.get(name) ?? (name.length > 2 ? BY_NAME.get(name.replace(/s$/, '')) : undefined)
    if (!unit) return []
    const amount = Number(number.replace(/^([1-9]\d*),(\d{3})$/, '$1$2').replace(',', '.'))
    return `${String(Number((amount * unit[1]).toFixed(3))).replace('.', 'p')}${unit[0]}`
  })
}
