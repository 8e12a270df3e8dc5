// A Worker has no file system, so drizzle-kit's migrations travel inside the bundle.
import { writeFileSync } from 'node:fs'
import { readMigrations } from './read-migrations.mjs'

const target = new URL('../src/db/migrations.generated.json', import.meta.url)
writeFileSync(target, `${JSON.stringify(readMigrations(), null, 2)}\n`)
