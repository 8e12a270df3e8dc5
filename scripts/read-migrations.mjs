import { readFileSync } from 'node:fs'

const read = (name) => readFileSync(new URL(`../drizzle/${name}`, import.meta.url), 'utf8')

export function readMigrations() {
  return JSON.parse(read('meta/_journal.json')).entries.map(({ tag }) => ({
    tag,
    statements: read(`${tag}.sql`)
      .split('--> statement-breakpoint')
      .map((statement) => statement.trim())
      .filter(Boolean),
  }))
}
