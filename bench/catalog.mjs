import { hash } from 'node:crypto'

const MATERIALS =
  'Amber Bamboo Canvas Copper Cotton Glass Granite Leather Linen Maple Marble Oak Pewter Rattan Silk Slate Steel Velvet Walnut Wicker'.split(
    ' ',
  )
const THINGS =
  'Basket Bench Blanket Bowl Candle Chair Clock Cushion Frame Jug Kettle Lamp Mirror Mug Planter Rug Shelf Stool Table Tray Vase Wallet Whisk'.split(
    ' ',
  )
const SYLLABLES = 'ba de fi go ku la me ni po ru sa te vi wo zu'.split(' ')

/** Each of these words is in the names of one product in twenty. */
export const COMMON_WORDS = MATERIALS
export const CATEGORIES = THINGS
/** It is in every product's description. */
export const UNIVERSAL_WORD = 'finished'

/** A made-up word that five products share, however large the catalog is. */
function seriesOf(n) {
  return [
    ...Math.floor(n / 5)
      .toString(15)
      .padStart(5, '0'),
  ]
    .map((digit) => SYLLABLES[Number.parseInt(digit, 15)])
    .join('')
}

function itemAt(n) {
  const [material, thing] = [MATERIALS[n % MATERIALS.length], THINGS[n % THINGS.length]]
  return {
    handle: `item-${n}`,
    name: `${material} ${thing} ${seriesOf(n)} ${n}`,
    series: seriesOf(n),
    description: `<p>A ${thing.toLowerCase()} for every day, finished by hand and made to last. Wipe it clean with a damp cloth. Ships in two working days in plastic-free packaging.</p>`,
    maker: `Maker ${n % 40}`,
    category: thing,
    sku: `SKU-${n}`,
    price: ((500 + ((n * 7919) % 50_000)) / 100).toFixed(2),
    stock: 1_000_000,
  }
}

/** One variant for each product, a short description and no pictures. `from` is the number of the first product. */
export function makeCatalog(size, from = 0) {
  return Array.from({ length: size }, (_, n) => {
    const item = itemAt(from + n)
    return { ...item, tags: [], pictures: [], optionNames: [], variants: [{ ...item, options: [] }] }
  })
}

const SIZES = ['XS', 'S', 'M', 'L', 'XL', ...Array.from({ length: 25 }, (_, n) => `${20 + 2 * n} cm`)]
const COLORS = ['', 'Light ', 'Dark ', 'Pale ', 'Warm ', 'Deep '].flatMap((shade) =>
  'Black White Gray Navy Blue Red Green Brown Beige Cream Olive Rust Pink Teal Plum Sand Moss Ochre Coral Mint'
    .split(' ')
    .map((color) => shade + color),
)
const SENTENCES = [
  'Each piece is shaped in a small workshop, so no two have quite the same grain or tone.',
  'The edges are softened and sealed twice, which keeps out damp and makes spills easy to wipe away.',
  'It is light enough to carry from room to room, and heavy enough to stay where you put it.',
  'We tested it for a year in busy kitchens, hallways and studios before we put it on sale.',
  'The finish deepens with use & age, and a little oil twice a year brings back its first shine.',
  'Every fitting can be replaced, and we keep spare parts for at least ten years.',
  'It arrives assembled, wrapped in recycled paper, with a card that explains how to care for it.',
  'Pair it with the rest of the series, or let it stand alone against a plain wall.',
]
/** How many colors and sizes. The mean is four variants. */
const SHAPES = [
  [1, 1],
  [1, 3],
  [1, 4],
  [2, 3],
  [3, 2],
]

/** The same numbers between 0 and 1 on every run. */
export function seededRandom(seed) {
  let turn = 0
  return () => hash('sha1', `${seed} ${turn++}`, 'buffer').readUInt32BE() / 2 ** 32
}

/** Picks the nth item in proportion to 1/n. */
export function favoring(items, random) {
  return () => items[Math.floor((items.length + 1) ** random()) - 1]
}

function distinct(count, pick) {
  const picked = new Set()
  while (picked.size < count) picked.add(pick())
  return [...picked]
}

const MAKERS = Array.from({ length: 100 }, (_, n) => `Maker ${n}`)
const TAGS = Array.from({ length: 300 }, (_, n) => `style ${seriesOf(5 * (40_000 + n))}`)

/** Shaped like the exports of real shops: on average 4 variants, 5 pictures, 10 tags and 1,000 characters of text. */
export function makeRealisticCatalog(size) {
  return Array.from({ length: size }, (_, n) => {
    const [item, random] = [itemAt(n), seededRandom(n)]
    const some = (count, items) => distinct(count, favoring(items, random))
    const [colors, sizes] = SHAPES[Math.floor(random() * SHAPES.length)]
    const sizeRun = SIZES.slice(random() < 0.6 ? 0 : 5 + Math.floor(random() * 20)).slice(0, sizes)
    const isReduced = random() < 0.15
    const variants = some(colors, COLORS).flatMap((color, colorPlace) =>
      sizeRun.map((size, sizePlace) => {
        const price = Number(item.price) + (n % 4 === 0 ? 5 * sizePlace : 0)
        return {
          options: [color, size],
          sku: `${item.sku}-${colorPlace}${sizePlace}`,
          price: price.toFixed(2),
          compareAtPrice: isReduced ? (price * 1.25).toFixed(2) : '',
          stock: item.stock,
        }
      }),
    )
    const paragraphs = some(5, SENTENCES).map((sentence) => `<p>${sentence}</p>`)
    const points = some(3, SENTENCES).map((sentence) => `<li>${sentence}</li>`)
    return {
      ...item,
      sku: variants[0].sku,
      description: `${item.description}${paragraphs.join('')}<h3>Details</h3><ul>${points.join('')}</ul>`,
      maker: favoring(MAKERS, random)(),
      tags: some(10, TAGS),
      pictures: Array.from(
        { length: 3 + (n % 5) },
        (_, place) =>
          `https://pictures.example/s/files/1/0923/8036/products/${item.handle}_photograph_${place}.jpeg?v=1437081385`,
      ),
      optionNames: ['Color', 'Size'],
      variants,
    }
  })
}

/** Walks through a list with a large prime stride, so that neighboring requests do not touch neighboring rows. */
export function spreadOver(list) {
  let turn = 0
  return () => list[(++turn * 7919) % list.length]
}
