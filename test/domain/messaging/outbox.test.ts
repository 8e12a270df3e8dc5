import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { LANE_WIDTH, planDeliveries } from '../../../src/domain/core/outbox'

const NOW = 100
const queues = fc
  .array(
    fc.record({
      lane: fc.constantFrom('a', 'b', 'c'),
      status: fc.constantFrom('pending', 'sending'),
      dueAt: fc.integer({ min: 95, max: 105 }),
    }),
    { maxLength: 30, size: 'max' },
  )
  .map((messages) => messages.map((message, key) => ({ ...message, key })))

it('starts only what is due, keeps to the width of a lane, and is back in time for the rest', async () => {
  const holds = (queue) => {
    const { keys, nextAt } = planDeliveries(queue, NOW)
    const isBusy = ({ key, status, dueAt }) => keys.includes(key) || (status === 'sending' && dueAt > NOW)
    for (const message of queue) {
      const busy = queue.filter((other) => other.lane === message.lane && isBusy(other)).length
      if (keys.includes(message.key)) expect([message.dueAt <= NOW, busy <= LANE_WIDTH]).toEqual([true, true])
      else if (busy < LANE_WIDTH) expect(nextAt).toBeLessThanOrEqual(Math.max(message.dueAt, NOW))
    }
  }
  await fc.assert(fc.property(queues, holds), { seed: 1 })
})

it('does not spin on a full lane', () => {
  const sending = [1, 2, 3, 4].map((key) => ({ key, lane: 'a', status: 'sending', dueAt: 500 }))
  const waiting = { key: 5, lane: 'a', status: 'pending', dueAt: 0 }
  expect(planDeliveries([...sending, waiting], NOW)).toEqual({ keys: [], nextAt: 500 })
})
