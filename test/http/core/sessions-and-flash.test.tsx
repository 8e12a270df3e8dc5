import { describe, expect, it } from 'vitest'
import { createStore } from '../../../src/app'
import { allow } from '../../../src/http/access'
import { group } from '../../../src/http/context'
import { redirectWithFlash } from '../../../src/http/flash'
import { newShop, PASSWORD, travel } from '../../support/shop'

const store = createStore({
  routes: group()
    .post('/say', allow('public'), async (c) =>
      redirectWithFlash(c, c.var.shop.paths.to('/page'), String((await c.req.parseBody()).text)),
    )
    .get('/page', allow('public'), (c) => c.render(<h1>Page</h1>, { title: 'Page' }))
    .get('/whoami', allow('staff'), (c) => c.text(c.var.shop.actor.name)),
})

async function withFlash(variables = {}, text = 'It was saved.') {
  const shop = await newShop(variables, store)
  const visitor = shop.visitor()
  const reply = await visitor.post(`${shop.basePath}/say`, { text })
  return {
    shop,
    visitor,
    reply,
    shows: async () => (await visitor.get(`${shop.basePath}/page`)).text.includes('It was saved.'),
  }
}

describe('a flash message', () => {
  it('shows once', async () => {
    const { reply, shows } = await withFlash()
    expect([reply.status, reply.headers.get('Set-Cookie')]).toEqual([303, expect.stringMatching(/^flash=.*HttpOnly/)])
    expect([await shows(), await shows()]).toEqual([true, false])
  })

  it('stays text, and fits a cookie however long it is', async () => {
    const { visitor, reply } = await withFlash({}, `<i>${'绿'.repeat(5000)}`)
    expect(reply.headers.get('Set-Cookie').length).toBeLessThan(4096)
    expect((await visitor.follow(reply)).text).toContain('&lt;i&gt;绿')
  })

  it('is ignored when altered', async () => {
    const { visitor, shows } = await withFlash({}, 'It was shaved.')
    visitor.cookies.set('flash', visitor.cookies.get('flash').replace('shaved', 'saved'))
    expect(await shows()).toBe(false)
  })

  it('is ignored when expired', async () => {
    const { shows } = await withFlash()
    travel({ minutes: 2 })
    expect(await shows()).toBe(false)
  })

  it('stays within BASE_PATH', async () => {
    const { shop, reply, shows } = await withFlash({ BASE_PATH: '/webstore' })
    expect([reply.location, reply.headers.get('Set-Cookie')]).toEqual([
      '/webstore/page',
      expect.stringContaining('Path=/webstore;'),
    ])
    expect(await shows()).toBe(true)
    expect([(await shop.request('/page')).status, (await shop.request('/webstorefront')).status]).toEqual([404, 404])
    expect((await shop.request('/')).location).toBe('/webstore')
  })
})

describe('a staff session', () => {
  const status = async (visitor) => (await visitor.get('/whoami')).status

  it('outlives a rotation of the cookie secret only while the old one is named', async () => {
    const shop = await newShop({}, store)
    const owner = await shop.signedInStaff()
    shop.env = { ...shop.env, COOKIE_SECRET: 'n'.repeat(32), COOKIE_SECRET_PREVIOUS: shop.env.COOKIE_SECRET }
    expect(await status(owner)).toBe(200)
    shop.env = { ...shop.env, COOKIE_SECRET_PREVIOUS: undefined }
    expect(await status(owner)).toBe(303)
  })

  it.each([
    ['signing out', (_shop, owner) => owner.post('/admin/logout')],
    ['being revoked', (shop, owner) => shop.api.delete(`/staff/${owner.member.id}/sessions`)],
    ['a new password', (shop, owner) => shop.api.patch(`/staff/${owner.member.id}`, { password: `new ${PASSWORD}` })],
    ['two weeks', () => travel({ days: 14, minutes: 1 })],
  ])('ends with %s, even if the cookie is kept', async (_, end) => {
    const shop = await newShop({}, store)
    const owner = await shop.signedInStaff()
    const cookie = owner.cookies.get('staff_session')
    expect(await status(owner)).toBe(200)
    await end(shop, owner)
    owner.cookies.set('staff_session', cookie)
    expect(await status(owner)).toBe(303)
  })

  it('gives nothing in the API', async () => {
    const owner = await (await newShop()).signedInStaff()
    expect((await owner.get('/api/v1/audit')).status).toBe(401)
  })
})

it('sends pages with a policy that allows no inline or foreign script', async () => {
  const policy = (await (await newShop({}, store)).visitor().get('/page')).headers.get('Content-Security-Policy')
  expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self'")
  expect(policy).toContain("frame-ancestors 'none'")
})
