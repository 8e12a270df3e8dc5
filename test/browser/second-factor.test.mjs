import { URI } from 'otpauth'
import { expect, it } from 'vitest'
import { inspector } from './inspect.mjs'
import { PASSWORD } from './seed.mjs'
import { api, fill, mainText, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it('sets up a second factor, and signs in with it', async () => {
  const email = 'careful@example.com'
  await api('/staff', { email, role: 'owner', password: PASSWORD })
  const visit = await newVisit()
  const { page } = visit
  const { inspect } = inspector(visit)
  await signIn(page, '/admin/account', email)
  await press(page, 'Set up', 'link')
  await inspect()
  const app = URI.parse(await page.getByRole('link', { name: 'open the app on this device' }).getAttribute('href'))
  await fill(page, { Code: app.generate(), 'Your password': PASSWORD })
  await page.getByRole('button', { name: 'Switch on' }).dblclick({ delay: 50 })
  await page.getByRole('heading', { name: 'Save your recovery codes' }).waitFor()
  await page.waitForLoadState()
  await inspect('recovery codes')

  await page.context().clearCookies()
  await signIn(page, '/admin/account', email)
  await inspect()
  await fill(page, { Code: app.generate({ timestamp: Date.now() + 30_000 }) })
  await press(page, 'Sign in')
  await inspect()
  expect(await mainText(page)).toContain('Recovery codes left 10')
  expect(visit.faults).toEqual([])
})
