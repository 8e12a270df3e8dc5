import { runInDurableObject } from 'cloudflare:test'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { catalogOf, ended, importFile, lines, upload } from '../../support/imports'
import { newShop, times, travel } from '../../support/shop'

const SHOPIFY = lines(
  'Handle,Title,Body (HTML),Vendor,Type,Option1 Name,Option1 Value,Variant SKU,Variant Inventory Tracker,Variant Inventory Qty,Variant Price,Image Src,Variant Image',
  'cap,Wool cap,<p onclick=x()>Warm<script>x()</script>,Hatters,Hats,Size,S,CAP,shopify,4,9.50,https://img.example/a.png,',
  'pin,Pin,,,Gifts,Title,Default Title,,,,1.00,,',
  'cap,,,,,,M,CAP,shopify,-2,10.50,,https://img.example/m.png',
)
const FAULTY = lines('name,price', 'Cup,4', 'Mug,cheap', 'Pot,6')

let shop
beforeEach(async () => {
  shop = await newShop()
})

describe('importing a file', () => {
  it('makes products that can be browsed and searched at once', async () => {
    await shop.guest.get('/products?q=wool')
    expect(await importFile(shop, SHOPIFY)).toMatchObject({ status: 'done', format: 'shopify', created: 2, errors: [] })
    const [cap] = (await shop.guest.get('/products?q=wool')).body.data
    expect(cap).toMatchObject({
      description: '<p>Warm</p>',
      categories: [{ path: 'Hats' }],
      images: [{ url: 'https://img.example/a.png' }, { url: 'https://img.example/m.png' }],
      variants: [
        { sku: 'CAP', options: { Size: 'S' }, unitPrice: 950, available: 4, imageId: null },
        { sku: 'CAP', options: { Size: 'M' }, unitPrice: 1050, available: 0, imageId: cap.images[1].id },
      ],
    })
  })

  it('joins variations to parents that are thousands of rows away', async () => {
    const file = lines(
      'ID,Type,SKU,Name,Regular price,Parent,Attribute 1 name,Attribute 1 value(s)',
      ...['S', 'M', 'L', 'XL', 'XXL'].flatMap((size) =>
        times(450, (n) => `,variation,,,${n},${n % 2 ? `id:${n}` : `P${n}`},Size,${size}`),
      ),
      ...times(450, (n) => `${n},variable,P${n},Tee,,,Size,`),
    )
    expect(await importFile(shop, file)).toMatchObject({ status: 'done', created: 450, progress: { percent: 100 } })
    const prices = (await catalogOf(shop)).map(({ variants }) => variants.map(({ unitPrice }) => unitPrice))
    expect(prices).toEqual(times(450, (n) => times(5, () => n * 100)))
  })

  it('brings in a product without a price as a draft, each time', async () => {
    const file = lines('name,price,status', 'Cup,,active')
    expect((await importFile(shop, file)).warnings).toMatchObject([
      { row: 2, message: expect.stringContaining('draft') },
    ])
    await importFile(shop, file)
    expect(await catalogOf(shop)).toMatchObject([{ status: 'draft', variants: [{ unitPrice: 0 }] }])
  })

  it('previews a dry run, and applies it without a second upload', async () => {
    const preview = await importFile(shop, SHOPIFY, { dryRun: true })
    expect(preview).toMatchObject({ status: 'done', dryRun: true, created: 2, updated: 0, skipped: 0 })
    expect(await catalogOf(shop)).toEqual([])
    await ended(shop, await shop.api.post(`/imports/${preview.id}/reruns`, {}))
    expect(await catalogOf(shop)).toHaveLength(2)
    expect((await shop.api.get('/imports')).body.data.map(({ dryRun }) => dryRun)).toEqual([false, true])
  })

  it('forgets a file after a day', async () => {
    const { id } = await importFile(shop, SHOPIFY, { dryRun: true })
    travel({ hours: 25 })
    await runInDurableObject(shop.env.IMPORTS.getByName(shop.host), (object) => object.alarm())
    expect((await shop.api.post(`/imports/${id}/reruns`, {})).body.code).toBe('file_gone')
  })

  it('sits out a long outage once it has begun to write', async () => {
    const merchant = shop.withEnv({})
    const outage = { isOn: true, writes: 0 }
    const down = { failure: { kind: 'unavailable', message: 'Away' } }
    const run = async (batch) =>
      outage.isOn && batch.mode === 'write' && ++outage.writes > 1 ? down : merchant.context().objects.run(batch)
    shop.env.PLATFORM = { connect: () => ({ run }) }
    const started = await upload(merchant, lines('name,price', ...times(400, (n) => `Cup ${n},4`)))
    const ring = () => runInDurableObject(shop.env.IMPORTS.getByName(shop.host), (object) => object.alarm())
    await vi.waitUntil(() => outage.writes > 1, { timeout: 30_000 })
    for (let turn = 0; turn < 12; turn++) await ring()
    expect((await merchant.api.get(`/imports/${started.body.id}`)).body).toMatchObject({ status: 'running' })
    outage.isOn = false
    await ring()
    expect(await ended(merchant, started)).toMatchObject({ status: 'done', created: 400 })
  })

  it('says which columns it cannot place, and takes a mapping', async () => {
    const file = lines('Tuote;Hinta', 'Kuppi;4,50')
    expect(await importFile(shop, file)).toMatchObject({
      status: 'failed',
      columns: [{ header: 'Tuote', field: null, example: 'Kuppi' }, { header: 'Hinta' }],
    })
    await importFile(shop, file, { columns: '{"Tuote":"name","Hinta":"price"}' })
    expect(await catalogOf(shop)).toMatchObject([{ name: 'Kuppi', variants: [{ unitPrice: 450 }] }])
  })

  it('acts once on a repeated Idempotency-Key, and refuses it for another file', async () => {
    const key = { 'Idempotency-Key': 'k' }
    const first = await importFile(shop, SHOPIFY, {}, key)
    expect(await importFile(shop, SHOPIFY, {}, key)).toEqual(first)
    expect((await upload(shop, FAULTY, {}, key)).body.code).toBe('idempotency_key_reused')
  })

  it('creates each product once when a file is sent three times at once', async () => {
    await Promise.all(times(3, () => importFile(shop, SHOPIFY)))
    expect(await catalogOf(shop)).toHaveLength(2)
  })
})

describe('a file with errors', () => {
  it('changes nothing, even when the error is in its last row', async () => {
    const job = await importFile(shop, lines('name,price', ...times(500, (n) => `Cup ${n},4`), 'Mug,cheap'))
    expect(job).toMatchObject({ status: 'failed', errors: [{ row: 502, column: 'price' }] })
    expect(await catalogOf(shop)).toEqual([])
  })

  it('comes in without those rows if the merchant chooses so', async () => {
    expect(await importFile(shop, FAULTY, { skipErrors: true })).toMatchObject({
      status: 'done',
      created: 2,
      skipped: 1,
      errors: [{ row: 3 }],
    })
    expect((await catalogOf(shop)).map(({ name }) => name)).toEqual(['Cup', 'Pot'])
  })

  it('lists a thousand of them and counts the rest', async () => {
    const { errors, errorCount } = await importFile(shop, lines('name,price', ...times(1100, () => 'Cup,x')))
    expect([errors.length, errorCount]).toEqual([1000, 1100])
  })

  it.each(
    [
      ['', 'empty'],
      ['name,price\n', 'no rows'],
      ['name,price\n"Cup,4\n', 'never closes'],
      ['id,name,price\nno good,Cup,4\n', 'cannot be used'],
      ['handle,id,name,price\na,P1,Cup,4\nb,P1,Mug,4\n', 'earlier product'],
      ['Type,Name,Regular price,Parent\nvariation,Cup,4,gone\n', '"gone" is not a variable product'],
      [lines('name,size,price', ...times(2049, (n) => `Cup,${n},4`)), 'limit of 2048 variants'],
      [lines('name,category', ...times(1001, (n) => `Cup,${n}>b>c>d>e>f>g>h>i>j`)), 'limit of 10000 categories'],
    ].map(([file, cause]) => [cause, file]),
  )('fails with "%s"', async (cause, file) => {
    const { status, errors } = await importFile(shop, file)
    expect([status, errors[0].message]).toEqual(['failed', expect.stringContaining(cause)])
  })
})

describe('an upload', () => {
  it.each([
    [413, '100 MB', SHOPIFY, {}, { 'Content-Length': '100000001' }],
    [413, '500000 rows', `sku\n${'a\n'.repeat(500_001)}`],
    [415, 'save it as "CSV UTF-8"', 'PK\x03\x04'],
    [415, 'text/csv', '{}', {}, { 'Content-Type': 'application/json' }],
    [422, 'columns', SHOPIFY, { columns: '{"Title":"headline"}' }],
    [422, 'dryrun', SHOPIFY, { dryrun: true }],
    [401, 'key', SHOPIFY, {}, { Authorization: 'Bearer wrong' }],
  ])('is refused with %i, naming %s', async (status, cause, ...request) => {
    expect((await upload(shop, ...request)).body).toMatchObject({ status, detail: expect.stringContaining(cause) })
    expect((await shop.api.get('/imports')).body.data).toEqual([])
  })
})

it('pages the list of imports', async () => {
  const shop = await newShop()
  for (const name of ['a', 'b', 'c']) await importFile(shop, lines('name,price', 'Cup,1'), { name, dryRun: true })
  expect((await shop.api.get('/imports?limit=2')).body.data).toHaveLength(2)
  expect((await shop.listAll('/imports?limit=2')).map(({ name }) => name)).toEqual(['c', 'b', 'a'])
})
