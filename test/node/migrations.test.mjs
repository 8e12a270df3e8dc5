import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { readMigrations } from '../../scripts/read-migrations.mjs'

it('bundles the migrations as they stand in drizzle/', () => {
  const bundled = JSON.parse(readFileSync(new URL('../../src/db/migrations.generated.json', import.meta.url), 'utf8'))
  expect(bundled).toEqual(readMigrations())
})
