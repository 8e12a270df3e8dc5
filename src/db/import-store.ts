import { DAY_MS } from '../domain/core/durations'
import type { FileRecord } from '../domain/transfer/catalog-file/types'
import { detailsKeptMs, forgetDetails } from '../domain/transfer/imports/forget-details'
import type { ImportJob, RequestKey } from '../domain/transfer/imports/job'
import type { LocalSql } from './local-sql'

export const FILES_KEPT_MS = DAY_MS
const JOBS_KEPT = 100

type Earlier = { job: ImportJob; fingerprint: string }

/** The jobs and their files, in a database of the import runner's own. */
export class ImportStore {
  constructor(private readonly sql: LocalSql) {
    sql.exec(`
      CREATE TABLE IF NOT EXISTS jobs (
        key INTEGER PRIMARY KEY, id TEXT UNIQUE, file_id TEXT, status TEXT, at INTEGER,
        request_key TEXT, fingerprint TEXT, document TEXT)`)
    sql.exec(`
      CREATE TABLE IF NOT EXISTS pieces (
        file_id TEXT, number INTEGER, at INTEGER, records TEXT, PRIMARY KEY (file_id, number))`)
    sql.exec('CREATE TABLE IF NOT EXISTS expiries (job_id TEXT PRIMARY KEY, at INTEGER)')
  }

  addPiece(fileId: string, number: number, records: string): void {
    this.sql.exec('INSERT INTO pieces VALUES (?, ?, ?, ?)', fileId, number, Date.now(), records)
  }

  piece(fileId: string, number: number): FileRecord[] {
    const query = 'SELECT records FROM pieces WHERE file_id = ? AND number = ?'
    return JSON.parse(this.sql.exec<{ records: string }>(query, fileId, number).one().records)
  }

  /** The parts of a file's archive are its pieces below zero, so that they are dropped with it. */
  addArchivePart(fileId: string, number: number, bytes: Uint8Array): void {
    this.sql.exec('INSERT INTO pieces VALUES (?, ?, ?, ?)', fileId, -1 - number, Date.now(), bytes)
  }

  archivePart(fileId: string, number: number): Uint8Array | undefined {
    const query = 'SELECT records FROM pieces WHERE file_id = ? AND number = ?'
    const [part] = this.sql.exec<{ records: ArrayBuffer }>(query, fileId, -1 - number).toArray()
    return part && new Uint8Array(part.records)
  }

  hasFile(fileId: string): boolean {
    return this.sql.exec('SELECT 1 FROM pieces WHERE file_id = ? LIMIT 1', fileId).toArray().length > 0
  }

  /** Unless a job is still to read it. */
  dropFile(fileId: string): void {
    this.sql.exec(
      `DELETE FROM pieces WHERE file_id = ?1 AND NOT EXISTS (SELECT 1 FROM jobs WHERE file_id = ?1 AND status = 'running')`,
      fileId,
    )
  }

  add(job: ImportJob, request: RequestKey | undefined): void {
    const values = [job.id, job.file?.id, job.status, job.createdAt, request?.key, request?.fingerprint]
    this.sql.exec(
      'INSERT INTO jobs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)',
      ...values.map((value) => value ?? null),
      JSON.stringify(job),
    )
  }

  save(job: ImportJob): void {
    this.sql.exec('UPDATE jobs SET status = ?, document = ? WHERE id = ?', job.status, JSON.stringify(job), job.id)
  }

  find(id: string): ImportJob | undefined {
    return this.#jobs('SELECT document FROM jobs WHERE id = ?', id)[0]
  }

  isRunning(id: string): boolean {
    return this.sql.exec(`SELECT 1 FROM jobs WHERE id = ? AND status = 'running'`, id).toArray().length > 0
  }

  findByRequest(key: string): Earlier | undefined {
    const query = 'SELECT document, fingerprint FROM jobs WHERE request_key = ? AND at > ?'
    const [row] = this.sql.exec<{ document: string; fingerprint: string }>(query, key, Date.now() - FILES_KEPT_MS)
    return row && { job: JSON.parse(row.document), fingerprint: row.fingerprint }
  }

  /** Without their lists of problems and columns. */
  latest(count: number): ImportJob[] {
    const brief = `json_set(document, '$.warnings', json_array(), '$.errors', json_array(), '$.changes', json_array(), '$.table.columns', json_array(), '$.layout.columns', json_array())`
    return this.#jobs(`SELECT ${brief} AS document FROM jobs ORDER BY key DESC LIMIT ?`, count)
  }

  /** Files go first, since copying pictures can take hours. */
  next(): ImportJob | undefined {
    const first = `SELECT key FROM jobs WHERE status = 'running' ORDER BY file_id IS NULL, key LIMIT 1`
    return this.#jobs(`SELECT document FROM jobs WHERE key = (${first})`)[0]
  }

  planForgetting(job: ImportJob): void {
    const keptMs = detailsKeptMs(job)
    if (keptMs) this.sql.exec('INSERT OR REPLACE INTO expiries VALUES (?, ?)', job.id, Date.now() + keptMs)
  }

  /** An erasure cannot reach into kept files and reports, so those that may name people do not last. */
  forgetPeople(): void {
    const due = this.sql.exec<{ id: string }>('DELETE FROM expiries WHERE at <= ? RETURNING job_id AS id', Date.now())
    for (const { id } of due.toArray()) {
      const job = this.find(id)
      if (!job) continue
      forgetDetails(job)
      this.save(job)
      if (job.file) this.dropFile(job.file.id)
    }
  }

  /** For when no job is running. Gives the time at which there is more to forget. */
  forgetOld(): number | undefined {
    const before = Date.now() - FILES_KEPT_MS
    this.sql.exec(
      'DELETE FROM pieces WHERE file_id IN (SELECT file_id FROM pieces WHERE number = 0 AND at <= ?)',
      before,
    )
    this.sql.exec('DELETE FROM jobs WHERE at <= ? AND key <= (SELECT max(key) FROM jobs) - ?', before, JOBS_KEPT)
    const times = 'SELECT at + ? AS at FROM pieces WHERE number = 0 UNION ALL SELECT at FROM expiries'
    return (
      this.sql.exec<{ at: number | null }>(`SELECT min(at) AS at FROM (${times})`, FILES_KEPT_MS).one().at ?? undefined
    )
  }

  #jobs(query: string, ...args: unknown[]): ImportJob[] {
    return this.sql
      .exec<{ document: string }>(query, ...args)
      .toArray()
      .map(({ document }) => JSON.parse(document))
  }
}
