import { expect, it } from 'vitest'
import { detailsKeptMs, forgetDetails } from '../../../src/domain/transfer/imports/forget-details'

it.each([
  ['customers', 'done', 1],
  ['orders', 'failed', 1],
  ['products', 'failed', 24],
])('forgets the values in a report on %s that is %s', (kind, status, hours) => {
  const problems = kind === 'products' ? [] : [{ row: 2, message: 'ada@example.com' }]
  const columns = [{ header: 'Email', example: 'ada@example.com' }]
  const job = {
    kind,
    status,
    table: { columns },
    changes: [{ subject: 'ada@example.com' }],
    errors: problems,
    warnings: problems,
  }
  expect(detailsKeptMs(job)).toBe(hours * 3_600_000)
  forgetDetails(job)
  expect(JSON.stringify(job)).not.toContain('ada@')
})
