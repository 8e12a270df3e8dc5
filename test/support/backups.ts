import { createHash } from 'node:crypto'
import { ADMIN_KEY } from './shop'

const AUTHORIZED = { Authorization: `Bearer ${ADMIN_KEY}` }

export async function backupOf(shop) {
  return (await shop.api.get('/backup')).text
}

/** A download that has begun and that nothing is reading yet. */
export function startBackup(shop) {
  return shop.fetch('/api/v1/backup', { headers: AUTHORIZED })
}

export function restore(shop, body, headers = {}) {
  return shop.request('/api/v1/restore', {
    method: 'POST',
    body,
    headers: { ...AUTHORIZED, 'Content-Type': 'application/x-ndjson', ...headers },
  })
}

export function sendPart(shop, uploadId, part, body) {
  const path = `/api/v1/restore/uploads/${uploadId}/parts/${part}`
  return shop.request(path, { method: 'PUT', body, headers: AUTHORIZED })
}

export function linesOf(backup) {
  return backup
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
}

/** Edits a backup's lines and gives it a last line that fits, as another program that writes the format would. */
export function rewritten(backup, edit) {
  const lines = edit(linesOf(backup).slice(0, -1))
  const text = lines.map((line) => `${JSON.stringify(line)}\n`).join('')
  const rows = lines.filter(Array.isArray).length
  const files = lines.filter((line) => line.file).length
  const sha256 = createHash('sha256').update(text).digest('hex')
  return `${text}${JSON.stringify({ end: true, rows, files, sha256 })}\n`
}

/** The tables, rows and files of backups and restores that have not been cleared away. */
export async function stagedIn(shop) {
  const tables = await shop.sql("SELECT name FROM sqlite_master WHERE name LIKE 'staged%'")
  const { objects } = await shop.env.FILES.list({ prefix: `${shop.host}/staged/` })
  return [
    ...tables.flat(),
    ...(await shop.sql('SELECT id FROM staging_areas')).flat(),
    ...objects.map(({ key }) => key),
  ]
}

export async function keptFile(shop, id) {
  return (await shop.api.get(`/backup/kept/${id}/file`)).text
}

/** Runs the alarm until the backup or restore at this path has ended. */
export async function settled(shop, path) {
  for (;;) {
    await shop.runAlarm()
    const { body } = await shop.api.get(path)
    if (body.status !== 'running') return body
  }
}

/** Runs the alarm until no backup has work that is due. */
export async function workOff(shop) {
  const due = "SELECT 1 FROM backups WHERE status IN ('running', 'deleting') AND retry_at <= ?"
  do await shop.runAlarm()
  while ((await shop.sql(due, Date.now())).length > 0)
}
