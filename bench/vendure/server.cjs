// Seeds Vendure, times its import until everything is searchable, and serves its shop API on loopback.
const { Readable } = require('node:stream')
const { setTimeout: sleep } = require('node:timers/promises')
const vendure = require('@vendure/core')
const { importProductsFromCsv, populateInitialData } = require('@vendure/core/cli')

const { InMemoryJobQueueStrategy } = require('@vendure/core/dist/job-queue/in-memory-job-queue-strategy')

const { database, port, csvPath, variants, picture } = JSON.parse(process.argv[2])

const queue = new InMemoryJobQueueStrategy({ pollInterval: 1, concurrency: 1 })

// Only the pictures' records matter here, so every file is the same few bytes, and none is stored or resized.
const bytes = Buffer.from(picture, 'base64')
const assetOptions = {
  assetPreviewStrategy: { generatePreviewImage: async () => bytes },
  assetStorageStrategy: {
    writeFileFromBuffer: async (name) => name,
    writeFileFromStream: async (name) => name,
    readFileToBuffer: async () => bytes,
    fileExists: async () => false,
    toAbsoluteUrl: (_request, name) => `https://pictures.example/${name}`,
  },
}

const config = {
  assetOptions,
  importExportOptions: {
    assetImportStrategy: { getStreamFromPath: () => Readable.from([bytes], { objectMode: false }) },
  },
  apiOptions: { hostname: '127.0.0.1', port },
  authOptions: {
    tokenMethod: 'bearer',
    requireVerification: false,
    superadminCredentials: { identifier: 'bench', password: crypto.randomUUID() },
  },
  dbConnectionOptions: { ...database, synchronize: true, logging: false },
  paymentOptions: { paymentMethodHandlers: [vendure.dummyPaymentHandler] },
  jobQueueOptions: { jobQueueStrategy: queue },
  logger: new vendure.DefaultLogger({ level: vendure.LogLevel.Error }),
  plugins: [vendure.DefaultSearchPlugin.init({ bufferUpdates: false, indexStockStatus: false })],
}

const initialData = {
  defaultLanguage: 'en',
  defaultZone: 'Americas',
  countries: [{ code: 'US', name: 'United States', zone: 'Americas' }],
  taxRates: [{ name: 'Standard Tax', percentage: 0 }],
  shippingMethods: [{ name: 'Free', price: 0 }],
  paymentMethods: [
    {
      name: 'Manual',
      handler: { code: 'dummy-payment-handler', arguments: [{ name: 'automaticSettle', value: 'false' }] },
    },
  ],
  collections: [],
}

async function main() {
  const app = await vendure.bootstrap(config)
  await populateInitialData(app, initialData)
  const context = await app.get(vendure.RequestContextService).create({ apiType: 'admin' })
  const search = app.get(vendure.SearchService)

  const startedAt = performance.now()
  const { errors } = await importProductsFromCsv(app, csvPath, 'en')
  if (errors.length > 0) throw new Error(errors.join('\n'))
  // One rebuild of the index is far quicker than the job that the import queued for each product.
  queue.unsettledJobs = {}
  await search.reindex(context)
  await app.get(vendure.JobQueueService).start()
  const { rawConnection } = app.get(vendure.TransactionalConnection)
  const indexed = async () => Number((await rawConnection.query('SELECT count(*) AS n FROM search_index_item'))[0].n)
  while ((await indexed()) < variants) await sleep(20)
  const importSeconds = (performance.now() - startedAt) / 1000

  await rawConnection.query('ANALYZE')
  // Polling each millisecond would cost Vendure CPU during the measurements.
  await app.get(vendure.JobQueueService).onModuleDestroy()
  process.send({ importSeconds })
}

main().catch((error) => {
  console.error(error)
  process.exit(1)
})
