import { createHash } from 'node:crypto'

/** A sequence of choices that its name decides, so that each actor's stays the same however they interleave. */
export function randomFor(name) {
  let drawn = 0
  const next = () => createHash('sha256').update(`${name} ${drawn++}`).digest().readUInt32BE() / 2 ** 32
  const between = (low, high) => low + Math.floor(next() * (high - low + 1))
  return {
    between,
    chance: (probability) => next() < probability,
    shuffle: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  }
}
