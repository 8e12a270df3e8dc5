import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, wordsOf } from '../../support/admin'
import { buy } from '../../support/buying'
import { newShop } from '../../support/shop'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

const settings = async () => (await shop.api.get('/settings')).body
const errorsOf = async (patch) => (await shop.api.patch('/settings', patch)).body.errors?.map(({ field }) => field)
const attention = async () =>
  (await shop.listAll('/attention')).map(({ code }) => code).filter((code) => code !== 'email_not_set_up')

it('adds, edits and removes a currency, with numbers as the locale types them', async () => {
  await shop.api.patch('/settings', { currency: 'EUR', locale: 'de-DE' })
  const page = '/admin/settings/currencies'
  await fillIn(staff, page, { code: 'CHF', rate: '0,94', roundTo: '0,05' })
  await fillIn(staff, page, { code: 'JPY', rate: '163' })
  expect(wordsOf(await staff.get(page))).toMatch(/18,80\sCHF.*3\.259\s¥/)
  expect(errorBeside(await fillIn(staff, page, { code: 'CHF', rate: '1' }), 'code')).toContain('listed already')
  expect(errorBeside(await fillIn(staff, page, { code: 'GBP', rate: '0' }), 'rate')).toBeTruthy()
  await fillIn(staff, `${page}/CHF`, { code: 'CHF', rate: '0,951234' })
  await staff.post(`${page}/JPY/delete`)
  expect((await settings()).currencies).toEqual([{ code: 'CHF', rate: 0.951234, roundTo: 5 }])
})

it("refuses a currency that is listed twice or is the shop's own, whichever setting changes", async () => {
  const euro = { code: 'EUR', rate: 0.9 }
  expect(await errorsOf({ currencies: [euro, euro] })).toEqual(['currencies.1.code'])
  expect(await errorsOf({ currencies: [{ code: 'usd', rate: 1 }] })).toEqual(['currencies.0.code'])
  await shop.api.patch('/settings', { currencies: [euro] })
  expect(await errorsOf({ currency: 'EUR' })).toEqual(['currency'])
  expect(await errorsOf({ currency: 'EUR', currencies: [{ code: 'USD', rate: 1.1 }] })).toBeUndefined()
})

it("offers only real languages, and always the shop's own", async () => {
  const page = '/admin/settings/languages'
  expect(errorBeside(await fillIn(staff, page, { others: 'it, not a tag' }), 'others')).toContain('"not a tag"')
  await fillIn(staff, page, { languages: ['fr'], others: 'pt_br' })
  await fillIn(staff, page)
  expect((await settings()).languages).toEqual(['en', 'fr', 'pt-BR'])
  expect((await shop.api.patch('/settings', { locale: 'de-DE' })).body.languages).toEqual(['de', 'en', 'fr', 'pt-BR'])
  await fillIn(staff, page, { mode: 'all' })
  expect((await settings()).languages).toBeNull()
})

it.each([
  ['DE', { withdrawalForm: true, termsInConfirmation: true, unitPrices: true, reverseCharge: true }, 'eu'],
  ['NO', { withdrawalForm: true, guaranteeNotice: true, reverseCharge: null }, undefined],
  ['GB', { withdrawalForm: false, termsInConfirmation: true, lowestPriceNotice: false, reverseCharge: null }, 'uk'],
  ['JP', { withdrawalForm: false, termsInConfirmation: false, productSafety: false }, undefined],
])('sets a shop in %s up with the rules of its country', async (country, expected, rates) => {
  await fillIn(staff, '/admin', { country }, '/admin/region')
  expect(await settings()).toMatchObject({ ...expected, strictAddresses: true, termsTickBox: false })
  expect(/tax-rates\/standard\/(\w+)/.exec((await staff.get('/admin')).text)?.[1]).toBe(rates)
})

it('offers an older shop the rules that it has not decided, and says what they still lack', async () => {
  await buy(shop, [await shop.addProduct()])
  await shop.api.patch('/settings', { country: 'FR', unitPrices: false })
  await fillIn(staff, '/admin/settings/consumer-rules', { termsTickBox: 'true' })
  await fillIn(staff, '/admin/settings/abroad')
  await fillIn(staff, '/admin', {}, '/admin/safe-settings')
  expect(await settings()).toMatchObject({ withdrawalForm: true, reverseCharge: true, unitPrices: false })
  const lacking = ['no_terms_page', 'no_withdrawal_page', 'no_guarantee_notice', 'prices_without_tax', 'no_vat_id']
  expect(await attention()).toEqual(lacking)
  await shop.create('/pages', { title: 'Terms', body: 'Ours', policy: 'terms' })
  await shop.api.patch('/settings', { pricesIncludeTax: true, guaranteeNotice: false, taxId: 'FR 40 303265045' })
  expect(await attention()).toEqual(['no_withdrawal_page'])
})
