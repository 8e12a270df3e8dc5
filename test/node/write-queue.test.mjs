import { DatabaseSync } from 'node:sqlite'
import { setImmediate as nextTurn } from 'node:timers/promises'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { WriteQueue } from '../../src/db/write-queue'

/** A shelf of five units in a real SQLite, which runs a batch as libSQL does. */
function shelf() {
  const database = new DatabaseSync(':memory:')
  database.exec('CREATE TABLE shelf (units CHECK (units >= 0)); INSERT INTO shelf VALUES (5)')
  return (queries) => {
    const results = []
    database.exec('BEGIN')
    try {
      for (const { sql, args } of queries) results.push({ rows: database.prepare(sql).all(...args) })
      database.exec('COMMIT')
      return { results }
    } catch {
      database.exec('ROLLBACK')
      return { failure: { kind: 'constraint', index: results.length } }
    }
  }
}

const moving = (...deltas) =>
  deltas.map((delta) => ({ sql: 'UPDATE shelf SET units = units + ? RETURNING units', args: [delta] }))

function queueOver(run) {
  const sent = []
  let inFlight = 0
  const queue = new WriteQueue(async (queries) => {
    expect(++inFlight).toBe(1)
    sent.push(queries.length)
    await nextTurn()
    inFlight--
    return run(queries)
  })
  return { queue, sent }
}

it('gives each write the answer that it would have had alone, in its turn', async () => {
  const writes = fc.array(fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 1, maxLength: 3 }), {
    maxLength: 60,
    size: 'max',
  })
  const property = fc.asyncProperty(writes, async (batches) => {
    const { queue } = queueOver(shelf())
    const alone = shelf()
    const outcomes = await Promise.all(batches.map((deltas) => queue.add(moving(...deltas))))
    expect(outcomes).toEqual(batches.map((deltas) => alone(moving(...deltas))))
  })
  await fc.assert(property, { seed: 7, numRuns: 200 })
})

it('lets waiting writes share a transaction, but not with a lengthy one', async () => {
  const { queue, sent } = queueOver(shelf())
  await Promise.all(Array.from({ length: 25 }, (_, turn) => queue.add(moving(1), { lengthy: turn === 20 })))
  expect(sent).toEqual([1, 16, 3, 1, 4])
})

it('never sends a group again once its reply is lost, and goes on with the rest', async () => {
  const run = shelf()
  const lost = { failure: { kind: 'unavailable' } }
  const { queue } = queueOver((queries) => (queries.length === 16 ? run(queries) && lost : run(queries)))
  const outcomes = await Promise.all(Array.from({ length: 18 }, () => queue.add(moving(1))))
  expect(outcomes.slice(1, 17)).toEqual(Array(16).fill(lost))
  expect(outcomes[17].results[0].rows[0].units).toBe(5 + 18)
})
