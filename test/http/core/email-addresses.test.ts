import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { buy } from '../../support/buying'
import { subjectsTo, withMailbox } from '../../support/outbox'
import { newShop, PASSWORD } from '../../support/shop'
import { buyInShop, openCheckout, registered, signIn } from '../../support/shopper'

const DELIVERABLE = {
  'R&D@Example.com': 'r&d@example.com',
  "o'brien'@example.ie": "o'brien'@example.ie",
  'a!#$%*/?^`{|}~=z@example.com': 'a!#$%*/?^`{|}~=z@example.com',
  '"Ada Byron"@example.com': '"ada byron"@example.com',
  'info@Müller.example': 'info@xn--mller-kva.example',
  '用户@例子.广告': '用户@xn--fsqu00a.xn--4rr70v',
  'Иван@пример.рф': 'иван@xn--e1afmkfd.xn--p1ai',
  'ｔａｒｏ＠ｅｘａｍｐｌｅ．ｊｐ': 'taro@example.jp',
}

it('sells to every deliverable address, writes to it with its domain in punycode, and finds it as typed', async () => {
  const shop = await newShop(withMailbox())
  const lamp = await shop.addProduct()
  for (const [typed, mailbox] of Object.entries(DELIVERABLE)) {
    const { id, number } = await buy(shop, [lamp], { email: typed })
    expect(await subjectsTo(shop, mailbox)).toEqual([`Order #${number} is confirmed`])
    expect((await shop.api.get(`/orders?q=${encodeURIComponent(typed)}`)).body.data).toMatchObject([{ id }])
  }
})

it('refuses what is no address, or could be read as another one', async () => {
  const shop = await newShop()
  const refused = [
    ...['ada', 'ada@', '@example.com', 'ada@example', 'a..b@example.com', 'a b@example.com', 'ada@example.com.'],
    ...[
      'a@example.com,b@example.com',
      'a@example.com\r\nBcc: b@example.com',
      'ada@müller.example/x',
      'a\u202e@b.example',
    ],
    ...['"<b@other.example>"@example.com', '=?utf-8?q?b=40other.example?=@example.com', `${'a'.repeat(240)}@例子.广告`],
  ]
  for (const email of refused) {
    const { body } = await shop.api.post('/carts', { email })
    expect(body.errors, email).toEqual([{ field: 'email', message: 'Must be an email address.' }])
  }
})

it('takes each spelling of a mailbox for the same customer', async () => {
  const shop = await newShop()
  const visitor = await registered(shop, 'José@Müller.example')
  expect((await visitor.get('/customers/account')).text).toContain('josé@müller.example')
  for (const email of ['JOSE\u0301@mu\u0308ller.example', 'josé@xn--mller-kva.example', '"josé"@MÜLLER.example']) {
    expect((await shop.api.post('/customers', { name: 'Twin', email })).status).toBe(409)
  }
  expect((await signIn(shop.visitor(), 'jose\u0301@XN--mller-kva.example', PASSWORD)).status).toBe(303)
  for (const q of ['José@Müller.example', 'jose\u0301@', 'josé@mül', 'muller']) {
    expect((await shop.api.get(`/customers?q=${encodeURIComponent(q)}`)).body.data, q).toHaveLength(1)
  }
})

it('asks for it in a field that lets a browser send any script', async () => {
  const shop = await newShop()
  const lamp = await shop.addProduct()
  const [field] = /<input[^>]* name="email"[^>]*>/.exec((await openCheckout(shop.visitor(), lamp)).text)
  expect([field.includes('type="text"'), field.includes('inputmode="email"')]).toEqual([true, true])
  await buyInShop(shop.visitor(), lamp, { email: 'δοκιμή@example.com' })
  expect((await shop.api.get('/orders')).body.data).toMatchObject([{ email: 'δοκιμή@example.com' }])
})

it('keeps an address as text in a link and in a spreadsheet', async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { email: 'a?cc=b&c%41#d@müller.example' })
  expect((await shop.visitor().get('/')).text).toContain(
    '<a href="mailto:a%3Fcc%3Db%26c%2541%23d@xn--mller-kva.example">a?cc=b&amp;c%41#d@müller.example</a>',
  )
  await shop.create('/customers', { name: 'Ada', email: '=1+1|x@example.com' })
  const [, row] = Papa.parse((await shop.api.get('/exports/customers.csv')).text).data
  expect(row).toContain("'=1+1|x@example.com")
})
