import { startWorker } from '../support/built-worker.mjs'
import { startStandIns } from '../support/stand-ins/server'
import { seedShop } from './seed.mjs'

export default async function startShop(project) {
  const standIns = await startStandIns()
  let server
  const stop = () => Promise.all([standIns.stop(), server?.stop()])
  try {
    const stripe = { STRIPE_SECRET_KEY: 'sk_test_browser', STRIPE_WEBHOOK_SECRET: 'whsec_browser' }
    server = await startWorker({
      vars: {
        DEMO: 'true',
        WEBHOOKS_ALLOW_LOOPBACK: 'true',
        ...stripe,
        STRIPE_API_URL: standIns.url,
        VIES_API_URL: `${standIns.url}/vies/browser`,
      },
    })
    project.provide('shop', { url: server.url, standIns: standIns.url, ...(await seedShop(server.url)) })
  } catch (error) {
    await stop()
    throw error
  }
  return stop
}
