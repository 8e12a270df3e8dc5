// How often a search with a plural or a slip has the product in its top five, here and in MiniSearch.
// Usage: CATALOGS_DIR=... node bench/search-quality.mjs [--seed 1] [--searches 500] [--misses]
import { parseArgs } from 'node:util'
import MiniSearch from 'minisearch'
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { buildWorker } from '../test/support/built-worker.mjs'
import { hasCatalogs, readCatalog } from '../test/support/with-catalogs.mjs'
import { figure, printTable, progress } from './report.mjs'
import { makeQueries, wordsOf } from './search-queries.mjs'
import { read } from './webstore.mjs'

const TOP = 5
const TARGET = 95

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    searches: { type: 'string', default: '500' },
    misses: { type: 'boolean' },
  },
})

async function importCatalog(shop, file, currency) {
  const json = { 'Content-Type': 'application/json' }
  await read(shop, '/settings', { method: 'PATCH', headers: json, body: JSON.stringify({ currency }) })
  const csv = { 'Content-Type': 'text/csv' }
  let job = await read(shop, '/imports', { method: 'POST', headers: csv, body: readCatalog(file) })
  while (job.status === 'running') job = await read(shop, `/imports/${job.id}?wait=25`)
  const products = []
  for (let cursor = ''; cursor !== null; ) {
    const page = await read(shop, `/products?limit=250&cursor=${cursor}`)
    products.push(...page.data)
    cursor = page.next
  }
  return products
}

/** It gets the same text and accent folding. One slip is allowed, and two from five letters on, since a swap counts as two. */
function miniSearchOf(products) {
  const index = new MiniSearch({
    fields: ['name', 'text'],
    processTerm: (term) => term.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('đ', 'd'),
    searchOptions: {
      fuzzy: (term) => (term.length > 4 ? 2 : 1),
      prefix: true,
      combineWith: 'AND',
      boost: { name: 10 },
    },
  })
  for (const { id, name, manufacturer, tags, categories, description } of products) {
    const texts = [manufacturer, ...tags, ...categories.map(({ path }) => path), description.replace(/<[^>]*>/g, ' ')]
    index.add({ id, name, text: texts.join(' ') })
  }
  return (text) => index.search(text).slice(0, TOP)
}

/**
 * Where more than five names have both words, no search can know which is meant. `fair` then also accepts a top five
 * made up of such products. `strict` never does, and `best` is what a perfect search would score on it.
 */
async function score(search, queries, products) {
  const names = products.map(({ id, name }) => ({ id, words: new Set(wordsOf(name)) }))
  const totals = { fair: 0, strict: 0, best: 0 }
  const misses = []
  for (const { text, words, product } of queries) {
    const sharing = new Set(names.filter((name) => words.every((word) => name.words.has(word))).map(({ id }) => id))
    const top = (await search(text)).map(({ id }) => id)
    const isThere = top.includes(product.id)
    if (isThere) totals.strict++
    if (isThere || (top.length === TOP && top.every((id) => sharing.has(id)))) totals.fair++
    else misses.push(`${text} (${product.name})`)
    totals.best += Math.min(1, TOP / sharing.size)
  }
  const percents = Object.entries(totals).map(([name, total]) => [name, (100 * total) / queries.length])
  return { ...Object.fromEntries(percents), misses }
}

const isLatin = (products) => products.filter(({ name }) => /\p{sc=Latin}/u.test(name[0])).length > products.length / 2

if (!hasCatalogs) throw new Error('Set CATALOGS_DIR to a folder with catalog files and their expected.json.')
const bundle = await buildWorker()
const rows = []
for (const [file, { currency }] of Object.entries(JSON.parse(readCatalog('expected.json', 'utf8')))) {
  progress(file)
  const shop = await startBareWorker({ bundle })
  try {
    const products = await importCatalog(shop, file, currency)
    if (!isLatin(products)) continue
    const queries = makeQueries(products, Number(options.searches), Number(options.seed))
    const search = async (q) => (await read(shop, `/products?${new URLSearchParams({ q, limit: TOP })}`)).data
    const ours = await score(search, queries, products)
    const theirs = await score(miniSearchOf(products), queries, products)
    if (options.misses) for (const miss of ours.misses) progress(`missed: ${miss}`)
    if (ours.fair < TARGET) process.exitCode = 1
    const percents = [ours.fair, theirs.fair, ours.strict, theirs.strict, ours.best].map(
      (each) => `${figure(each, 1)}%`,
    )
    rows.push([file, figure(products.length), ...percents])
  } finally {
    await shop.stop()
  }
}
printTable(
  `In the top five, of ${options.searches} searches with seed ${options.seed}`,
  [
    'Catalog',
    'Active products',
    'This shop',
    'MiniSearch',
    'This shop, strict',
    'MiniSearch, strict',
    'Best possible, strict',
  ],
  rows,
)
