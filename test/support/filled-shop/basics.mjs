// What the files that fill the shop share.
import { setTimeout } from 'node:timers/promises'
import { call } from '../node-api.mjs'

export const PASSWORD = 'correct horse battery'

const PIXEL = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64')

export const AS_GUEST = { headers: { Authorization: '' } }

export const patch = (shop, path, json) => call(shop, path, json, { method: 'PATCH' })

export const upload = (shop, path) =>
  call(shop, path, undefined, { method: 'POST', body: PIXEL, headers: { 'Content-Type': 'image/gif' } })

/** Waits for the shop's background work. */
export async function until(what, isDone) {
  for (let tries = 0; tries < 400; tries++) {
    if (await isDone()) return
    await setTimeout(50)
  }
  throw new Error(`The shop never ${what}.`)
}

export async function finishImport(shop, { id }) {
  const job = await call(shop, `/imports/${id}?wait=25`)
  if (job.status !== 'done' || job.skipped > 0) throw new Error(`An import fell short: ${JSON.stringify(job)}`)
}

export async function importRows(shop, rows) {
  const file = { method: 'POST', body: rows.join('\n'), headers: { 'Content-Type': 'text/csv' } }
  await finishImport(shop, await call(shop, '/imports', undefined, file))
}

/** Pays all that is due, so that the order has no hold to expire. */
export async function payInFull(shop, { id }) {
  const { amountDue } = await call(shop, `/orders/${id}`)
  await call(shop, `/orders/${id}/payments`, { amount: amountDue })
}
