import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryDirectory } from '../test/support/built-worker.mjs'
import { png } from '../test/support/png.mjs'
import { freePort, stopProcess } from '../test/support/processes.mjs'
import { COMMON_WORDS, spreadOver } from './catalog.mjs'
import { toVendureCsv } from './catalog-files.mjs'
import { startPostgres } from './postgres.mjs'

const PACKAGE = join(import.meta.dirname, 'vendure')

export async function startVendure(engine, catalog) {
  if (!existsSync(join(PACKAGE, 'node_modules'))) {
    execFileSync('npm', ['install', '--ignore-scripts', '--legacy-peer-deps', '--no-package-lock'], {
      cwd: PACKAGE,
      stdio: ['ignore', 2, 2],
    })
  }
  const directory = temporaryDirectory()
  const csvPath = join(directory, 'products.csv')
  writeFileSync(csvPath, toVendureCsv(catalog))
  const postgres = engine === 'PostgreSQL' ? await startPostgres() : undefined
  const database = postgres?.connection ?? {
    type: 'better-sqlite3',
    database: join(directory, 'vendure.db'),
    enableWAL: true,
  }
  const port = await freePort()
  const variants = catalog.flatMap((item) => item.variants).length
  const picture = Buffer.from(png()).toString('base64')
  const child = fork(join(PACKAGE, 'server.cjs'), [JSON.stringify({ database, port, csvPath, variants, picture })], {
    cwd: directory,
    env: { ...process.env, NODE_ENV: 'production', VENDURE_DISABLE_TELEMETRY: 'true' },
    stdio: ['ignore', 2, 2, 'ipc'],
  })
  const stop = async () => {
    await stopProcess(child)
    await postgres?.stop()
  }
  const [ready] = await Promise.race([once(child, 'message'), once(child, 'exit')])
  if (!ready?.importSeconds) {
    await stop()
    throw new Error('Vendure did not start')
  }
  return { url: `http://127.0.0.1:${port}`, pids: [child.pid, ...(postgres ? [postgres.pid] : [])], stop, ...ready }
}

function graphql(query, variablesOf, check) {
  return {
    request: (state) => ({
      method: 'POST',
      path: '/shop-api',
      headers: { 'content-type': 'application/json', ...(state.token && { authorization: `Bearer ${state.token}` }) },
      body: JSON.stringify({ query, variables: variablesOf(state) }),
    }),
    // Vendure's errors come with the status 200.
    check: (body, state, headers) =>
      !body.includes('"errors"') && !body.includes('"errorCode"') && check(body, state, headers),
  }
}

// Its search index lists products far faster than its `products` query does.
const SEARCH = `query ($term: String, $skip: Int) { search(input: { term: $term, groupByProduct: true, take: 24, skip: $skip }) {
  items { productId productName slug description sku productAsset { preview } currencyCode price { ... on PriceRange { min max } } } } }`

const PRODUCT = `query ($slug: String) { product(slug: $slug) { id name slug description assets { preview width height }
  variants { id sku price currencyCode options { name } } } }`

const RESULT = '{ ... on Order { state } ... on ErrorResult { errorCode message } }'
const ADD_ITEM = `mutation ($id: ID!) { addItemToOrder(productVariantId: $id, quantity: 1) ${RESULT} }`

// Mutations run in order, so the last five steps of a checkout fit one request.
const PAY = `mutation ($email: String!) {
  setCustomerForOrder(input: { emailAddress: $email, firstName: "Ada", lastName: "Buyer" }) ${RESULT}
  setOrderShippingAddress(input: { fullName: "Ada Buyer", streetLine1: "1 Main St", city: "Springfield", countryCode: "US" }) ${RESULT}
  setOrderShippingMethod(shippingMethodId: [1]) ${RESULT}
  transitionOrderToState(state: "ArrangingPayment") ${RESULT}
  addPaymentToOrder(input: { method: "manual", metadata: {} }) ${RESULT} }`

export function vendureJobs(catalog) {
  const variantIds = catalog.flatMap(({ variants }) => variants).map((_, n) => n + 1)
  const [nextItem, nextWord, nextId] = [catalog, COMMON_WORDS, variantIds].map(spreadOver)
  const nextPage = spreadOver(Array.from({ length: Math.floor(catalog.length / 24) }, (_, page) => page * 24))
  const isFullPage = (body) => body.split('"productId"').length === 25
  let buyers = 0
  return {
    list: [graphql(SEARCH, () => ({ skip: nextPage() }), isFullPage)],
    product: [
      graphql(
        PRODUCT,
        (state) => ({ slug: Object.assign(state, nextItem()).handle }),
        (body, { name }) => body.includes(name),
      ),
    ],
    search: [graphql(SEARCH, () => ({ term: nextWord() }), isFullPage)],
    checkout: [
      graphql(
        ADD_ITEM,
        () => ({ id: nextId() }),
        (_body, state, headers) => Object.assign(state, { token: headers['vendure-auth-token'] }).token,
      ),
      graphql(
        PAY,
        () => ({ email: `buyer${++buyers}@example.com` }),
        (body) => body.includes('PaymentAuthorized'),
      ),
    ],
  }
}
