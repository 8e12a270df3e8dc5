import { expect, it } from 'vitest'
import { BoundedMap } from '../../../src/domain/core/bounded-map'

it('makes room by dropping the oldest value that is not in use', () => {
  const map = new BoundedMap(160)
  for (let n = 0; n < 16; n++) map.set(`key ${n}`, n, 10)
  map.get('key 0')
  map.set('new', 16, 10)
  expect([map.peek('key 0'), map.peek('key 1'), map.peek('key 2'), map.bytes]).toEqual([0, undefined, 2, 160])
})

it('forgets the old value of a key whose new one is too large', () => {
  const map = new BoundedMap(160)
  map.set('key', 'old', 10)
  expect([map.set('key', 'new', 11), map.get('key'), map.bytes]).toEqual([false, undefined, 0])
})
