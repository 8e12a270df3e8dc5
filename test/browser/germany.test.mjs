import { expect, it, onTestFinished } from 'vitest'
import { startWorker } from '../support/built-worker.mjs'
import { PASSWORD } from './seed.mjs'
import { DESKTOP, fill, mainText, PHONE, press, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

const choose = (page, name, value) => page.getByRole('combobox', { name, exact: true }).selectOption(value)

async function save(page, path, { typed = {}, ticked = [], button = 'Save' }) {
  if (path) await page.goto(path)
  await fill(page, typed)
  for (const name of ticked) await page.getByRole('checkbox', { name, exact: true }).check()
  await press(page, button)
}

async function setUp(page, shop) {
  const owner = { 'Admin key': shop.key, Email: 'inhaber@example.com', Password: PASSWORD }
  await save(page, '/admin', { typed: owner, button: 'Create account' })
  await choose(page, 'Country', 'DE')
  await press(page, 'Save and continue')
  await save(page, '/admin/settings', { typed: { Name: 'Nordlicht', 'Tax id': 'DE123456789' } })
  await save(page, '/admin/tax-rates/standard/eu', { button: 'Confirm these rates' })
  await save(page, '/admin/settings/abroad', { ticked: ["Adjust prices to the buyer's tax"] })
  await save(page, '/admin/settings/languages', { ticked: ['French (fr)'] })

  await page.goto('/admin/settings/currencies')
  await choose(page, 'Currency', 'CHF')
  await save(page, null, { typed: { Rate: '0,94', 'Round prices up to': '0,05' }, button: 'Add currency' })
  const parcel = { Name: 'Paket', 'Price (EUR)': '5,95' }
  await save(page, '/admin/shipping-methods/new', { typed: parcel, button: 'Add shipping method' })
  await press(page, 'Delete free shipping')

  const added = await shop.api('/products', {
    json: { name: 'Rucksack', variants: [{ unitPrice: 9800, unitsInStock: 5 }] },
  })
  await page.goto(`/admin/products/${(await added.json()).id}`)
  await press(page, 'Translate', 'link')
  await save(page, null, { typed: { Name: 'Sac à dos' } })
}

async function buyInFrench(page, { country, currency, quantity, postalCode, city, price, total }) {
  await page.goto('/')
  await page.getByRole('link', { name: 'Français' }).click()
  await page.waitForURL(/\/fr\b/)
  await choose(page, 'Prix pour', country)
  await choose(page, 'Devise', currency)
  await page.getByRole('button', { name: 'Afficher les prix' }).click()
  await page.waitForURL(new RegExp(`country=${country}`))
  await page.goto('/fr/market/products?q=sac')
  expect(await mainText(page)).toContain(`Sac à dos ${price}`)
  await press(page, 'Sac à dos', 'link')
  await fill(page, { Quantité: String(quantity) })
  await page.getByRole('button', { name: 'Ajouter au panier' }).click()
  await press(page, 'Voir le panier', 'link')
  await press(page, 'Passer la commande', 'link')
  await fill(page, {
    'E-mail': 'client@example.com',
    'Prénom et nom': 'Client',
    Adresse: '1 rue du Lac',
    'Code postal': postalCode,
    Ville: city,
  })
  await press(page, `Commande avec obligation de paiement : ${total}`)
}

async function invoiceOf(page, number) {
  await page.goto('/admin/orders')
  await press(page, `#${number}`, 'link')
  await press(page, 'Record payment', 'link')
  await press(page, 'Record payment')
  await press(page, 'Invoice', 'link')
  return (await page.locator('body').innerText()).replace(/\s+/g, ' ')
}

it('sets up a German shop that sells in French and in francs, with the right invoices and tax report', async () => {
  const shop = await startWorker()
  onTestFinished(() => shop.stop())
  const admin = await newVisit({ ...DESKTOP, baseURL: shop.url })
  await setUp(admin.page, shop)

  // 98,00 € at 0,94 rounds up to 92,15. Without 19% that is 77,44, which rounds up to 77,45.
  // The shipping's 5,95 € becomes 5,60, then 4,71, then 4,75. 2 × 77,45 + 4,75 = 159,65, or 169,84 €.
  const swiss = await newVisit({ ...PHONE, baseURL: shop.url })
  const geneva = { country: 'CH', currency: 'CHF', postalCode: '1204', city: 'Genève' }
  await buyInFrench(swiss.page, { ...geneva, quantity: 2, price: '77,45 CHF', total: '159,65 CHF' })
  const exported = await invoiceOf(admin.page, 1001)
  expect(exported).toContain('Sac à dos 2 77,45 CHF 0% 154,90 CHF Paket 0% 4,75 CHF Total 159,65 CHF')
  expect(exported).toMatch(/exportation.* Soit 169,84 €, dont 0,00 € de taxes, au taux de 1 EUR = 0,94 CHF/)

  // With 20% in place of 19%, 98,00 is 98,82 and 5,95 is 6,00. A sixth of 104,82 is 17,47.
  const french = await newVisit({ ...DESKTOP, baseURL: shop.url })
  const paris = { country: 'FR', currency: 'EUR', postalCode: '75001', city: 'Paris' }
  await buyInFrench(french.page, { ...paris, quantity: 1, price: '98,82 €', total: '104,82 €' })
  expect(await invoiceOf(admin.page, 1002)).toMatch(/Total 104,82 € .* TVA 20% 87,35 € 17,47 €/)

  await admin.page.goto('/admin/reports')
  expect(await mainText(admin.page)).toContain('Switzerland No tax 169,84 € 0,00 € France TVA 20 % 87,35 € 17,47 €')
  expect([admin, swiss, french].flatMap(({ faults }) => faults)).toEqual([])
})
