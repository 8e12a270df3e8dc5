import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { BoundedBackend } from '../../src/db/bounded-backend'

/** A stand-in for sqld that notes what else was running beside each write. */
function gate(outcomeOf = () => ({ results: [] })) {
  const running = new Set()
  const sent = []
  const backend = new BoundedBackend(async ([{ sql }], mode) => {
    if (mode === 'read') return { results: [] }
    const write = { sql, beside: running.size }
    for (const other of running) other.beside++
    running.add(write)
    sent.push(write)
    await nextTurn()
    running.delete(write)
    return outcomeOf(write)
  })
  return { sent, write: (sql, options) => backend.run([{ sql, args: [] }], 'write', options) }
}

it('runs a lengthy write alone, in its turn, and the others side by side', async () => {
  const { sent, write } = gate()
  const names = ['a', 'b', 'snapshot', 'c', 'restore', 'd', 'e']
  await Promise.all(names.map((name) => write(name, { lengthy: name.length > 1 })))
  expect(sent.map(({ sql }) => sql)).toEqual(names)
  expect(sent.map(({ beside }) => beside)).toEqual([1, 1, 0, 0, 0, 1, 1])
})

it('sends a write again, alone, if the server rolled it back to let another through', async () => {
  const displaced = { failure: { kind: 'unavailable', message: 'Transaction timed out', displaced: true } }
  const { sent, write } = gate(({ sql, beside }) => (sql === 'replenish' && beside > 0 ? displaced : { results: [] }))
  expect(await Promise.all([write('replenish'), write('checkout')])).toEqual([{ results: [] }, { results: [] }])
  expect(sent.map(({ sql }) => sql)).toEqual(['replenish', 'checkout', 'replenish'])
})
