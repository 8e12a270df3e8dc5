import { expect, it, vi } from 'vitest'
import { emailsTo, withMailbox } from '../../support/outbox'
import { newShop, testStore } from '../../support/shop'
import { BUYER, buyInShop, openCheckout, sendCheckout, textOf } from '../../support/shopper'
import { matchesIn } from '../../support/storefront'

const french = {
  cart: { empty: 'Votre panier est vide' },
  mailConfirmed: (order) => `Commande ${order} confirmée`,
  notFoundTitle: 'Page introuvable',
  errors: { tooManyCharacters: 'Au plus $1 caractères.', 'This address was not found.': 'Adresse inconnue.' },
  fields: { city: 'Ville' },
}

const languages = {
  fr: { name: 'Français', wording: async () => french },
  ar: { direction: 'rtl' },
  'pt-br': {},
  en: { wording: { cart: { keepShopping: 'Browse on' }, errors: { notFound: 'Nothing is here.' } } },
  de: { wording: { cart: { empty: 'Dein Korb ist leer' } } },
  'de-CH': { name: 'Schweiz', wording: { cart: { keepShopping: 'Weiter posten' } } },
}

const shopWith = (own, variables = {}) => newShop({ LOG_LEVEL: 'silent', ...variables }, testStore({ languages: own }))
const speaking = (shop, language) => shop.visitor({ 'Accept-Language': language })
const rootOf = (page) => matchesIn(page, /<html (.*?)>/g)[0]

it('picks the closest language for each visitor, and caches each apart', async () => {
  const shop = await shopWith(async () => languages)
  await shop.api.patch('/settings', { locale: 'fr-FR' })
  const expected = {
    'it, fr-CA;q=0.5': 'lang="fr"',
    'de-ch': 'lang="de-CH"',
    'de-AT': 'lang="de"',
    pt: 'lang="pt-BR"',
    ar: 'lang="ar" dir="rtl"',
    ja: 'lang="fr"',
  }
  for (const cache of ['miss', 'hit']) {
    for (const [wish, root] of Object.entries(expected)) {
      const page = await speaking(shop, wish).get('/')
      // The last wish gets the same language as the first, and so the same page.
      expect([rootOf(page), page.headers.get('X-Cache')], wish).toEqual([root, wish === 'ja' ? 'hit' : cache])
    }
  }
})

it('offers each language by its own name, loads only the one in use, and remembers the choice', async () => {
  const wording = vi.fn(async () => french)
  const visitor = (await shopWith({ ...languages, fr: { name: 'Français', wording } })).visitor()
  const names = matchesIn(await visitor.get('/'), /<a href="\?lang=[^>]*>(.*?)</g)
  expect(names).toEqual([
    'English',
    'Deutsch',
    'Français',
    'Español',
    '中文',
    'العربية',
    expect.stringMatching(/^portugu/),
    'Schweiz',
  ])
  expect(wording).not.toHaveBeenCalled()
  await visitor.get('/?lang=fr')
  expect(textOf(await visitor.get('/cart'))).toContain('Votre panier est vide')
  expect(wording).toHaveBeenCalledOnce()
})

it('fills gaps from the wider language and then from English, and changes no other store', async () => {
  const [shop, other] = [await shopWith(languages), await newShop()]
  const cartIn = async (language, of = shop) => textOf(await speaking(of, language).get('/cart'))
  expect(await cartIn('fr')).toMatch(/Votre panier est vide.*attendront ici.*Continuer mes achats/)
  expect(await cartIn('pt')).toMatch(/Your cart is empty.*waiting here.*Browse on/)
  expect(await cartIn('de')).toMatch(/Dein Korb ist leer.*wartet hier.*Weiter einkaufen/)
  expect(await cartIn('de-CH')).toMatch(/Dein Korb ist leer.*wartet hier.*Weiter posten/)
  expect(await cartIn('de', other)).toContain('Ihr Warenkorb ist leer')
  expect(await cartIn('en', other)).toContain('Continue shopping')
})

it('words errors and their fields in the language', async () => {
  const shop = await shopWith(languages)
  const visitor = speaking(shop, 'fr')
  expect(textOf(await visitor.get('/nothing'))).toMatch(/Page introuvable.*Adresse inconnue/)
  expect(textOf(await speaking(shop, 'en').get('/nothing'))).toContain('Nothing is here.')
  const checkout = await openCheckout(visitor, await shop.addProduct())
  const page = await sendCheckout(visitor, checkout, { ...BUYER, 'shippingAddress.city': 'x'.repeat(900) })
  expect(textOf(page)).toMatch(/Ville: Au plus \d+ caractères\./)
})

it.each([
  ['fr', 'Commande 1001 confirmée', '<html lang="fr">'],
  ['ar', 'Order #1001 is confirmed', '<html lang="ar" dir="rtl">'],
])('keeps %s with the order, and writes its emails in it', async (language, subject, root) => {
  const shop = await shopWith(languages, withMailbox())
  await buyInShop(speaking(shop, language), await shop.addProduct())
  expect(await shop.listAll('/orders')).toMatchObject([{ language }])
  expect(await emailsTo(shop, BUYER.email)).toMatchObject([{ subject, html: expect.stringContaining(root) }])
})

const fail = () => {
  throw new Error('Broken')
}

it.each([
  [{ fr: { wording: fail } }, 'Loading the language "fr" failed.'],
  [{ fr: { wording: { welcomeTo: fail } } }, 'The wording "fr.welcomeTo" failed.'],
  [{ 'not a tag': {} }, 'has "not a tag", which is not a language tag'],
  [fail, 'Loading the project\'s "languages" failed.'],
])('names what is wrong with a language, and keeps the API working (%#)', async (own, problem) => {
  const shop = await shopWith(own)
  const page = await speaking(shop, 'fr').get('/')
  expect([page.status, matchesIn(page, /<p>(.*?)<\/p>/g)]).toEqual([503, [expect.stringContaining(problem)]])
  expect((await shop.guest.get('/products')).status).toBe(200)
})
