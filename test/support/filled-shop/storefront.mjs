// The home page, menus, policies and redirects.
import { call } from '../node-api.mjs'
import { patch, upload } from './basics.mjs'

async function arrangeHome(shop, { tea, pot, tableware }) {
  const link = { type: 'product', id: tea.id }
  const sections = [
    { id: 'harvest', type: 'banner', title: 'New harvest', link, translations: { de: { title: 'Neue Ernte' } } },
    { type: 'products', title: 'Our picks', productIds: [pot.id, tea.id] },
    { type: 'category', categoryId: tableware.id, count: 4 },
  ]
  await patch(shop, '/home/draft', { sections })
  await upload(shop, '/home/draft/sections/harvest/picture')
  await call(shop, '/home/draft/publish', {})
  await patch(shop, '/home/draft', { sections: [...sections, { type: 'text', body: 'Not yet published.' }] })
}

async function addPolicy(shop) {
  const page = await call(shop, '/pages', {
    title: 'Right of withdrawal',
    policy: 'withdrawal',
    published: true,
    body: '<p>Within 14 days.</p>',
    seoTitle: 'Withdrawing',
    seoDescription: 'How to withdraw from a purchase.',
    translations: { de: { title: 'Widerrufsrecht', body: '<p>Binnen 14 Tagen.</p>' } },
  })
  // The shop keeps the text that this replaces.
  return patch(shop, `/pages/${page.id}`, { body: '<p>Within 30 days.</p>' })
}

export async function arrangeStorefront(shop, goods) {
  await arrangeHome(shop, goods)
  const policy = await addPolicy(shop)
  const children = [{ link: { type: 'category', id: goods.tableware.id } }]
  await patch(shop, '/menus/header', {
    entries: [{ label: 'Shop', link: { type: 'allProducts' }, translations: { de: { label: 'Laden' } }, children }],
  })
  await patch(shop, '/menus/footer', { entries: [{ link: { type: 'page', id: policy.id } }] })
  await patch(shop, '/announcement', {
    text: 'Tastings on Saturdays',
    link: { type: 'url', url: 'https://example.com/tastings' },
    translations: { de: { text: 'Samstags Verkostung' } },
  })
  await call(shop, '/redirects', { path: '/old-shop/kettles', target: '/market/products' })
  await upload(shop, '/guarantee-notice')
}
