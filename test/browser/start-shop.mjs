import { startStandIns } from '../support/stand-ins/server'
import { startDevServer } from './dev-server.mjs'
import { seedShop } from './seed.mjs'

export default async function startShop(project) {
  const standIns = await startStandIns()
  let server
  const stop = () => Promise.all([standIns.stop(), server?.stop()])
  try {
    const stripe = { STRIPE_SECRET_KEY: 'sk_test_browser', STRIPE_WEBHOOK_SECRET: 'whsec_browser' }
    server = await startDevServer({ ...stripe, STRIPE_API_URL: standIns.url })
    project.provide('shop', { url: server.url, ...(await seedShop(server.url)) })
  } catch (error) {
    await stop()
    throw error
  }
  return stop
}
