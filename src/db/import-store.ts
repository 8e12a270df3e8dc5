import { DAY_MS } from '../domain/core/durations'
import type { FileRecord } from '../domain/transfer/catalog-file/types'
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
  }

  addPiece(fileId: string, number: number, records: string): void {
    this.sql.exec('INSERT INTO pieces VALUES (?, ?, ?, ?)', fileId, number, Date.now(), records)
  }

  piece(fileId: string, number: number): FileRecord[] {
    const query = 'SELECT records FROM pieces WHERE file_id = ? AND number = ?'
    return JSON.parse(this.sql.exec<{ records: string }>(query, fileId, number).one().records)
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
    const brief = `json_set(document, '$.warnings', json_array(), '$.errors', json_array(), '$.layout.columns', json_array())`
    return this.#jobs(`SELECT ${brief} AS document FROM jobs ORDER BY key DESC LIMIT ?`, count)
  }

  /** Files go first, since copying pictures can take hours. */
  next(): ImportJob | undefined {
    const first = `SELECT key FROM jobs WHERE status = 'running' ORDER BY file_id IS NULL, key LIMIT 1`
    return this.#jobs(`SELECT document FROM jobs WHERE key = (${first})`)[0]
  }

  /** For when no job is running. Gives the time at which there is more to forget. */
  forgetOld(): number | undefined {
    const before = Date.now() - FILES_KEPT_MS
    this.sql.exec(
      'DELETE FROM pieces WHERE file_id IN (SELECT file_id FROM pieces WHERE number = 0 AND at <= ?)',
      before,
    )
    this.sql.exec('DELETE FROM jobs WHERE at <= ? AND key <= (SELECT max(key) FROM jobs) - ?', before, JOBS_KEPT)
    const { oldest } = this.sql
      .exec<{ oldest: number | null }>('SELECT min(at) AS oldest FROM pieces WHERE number = 0')
      .one()
    return oldest === null ? undefined : oldest + FILES_KEPT_MS
  }

  #jobs(query: string, ...args: unknown[]): ImportJob[] {
    return this.sql
      .exec<{ document: string }>(query, ...args)
      .toArray()
      .map(({ document }) => JSON.parse(document))
  }
}
