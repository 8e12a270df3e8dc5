import * as fc from 'fast-check'

/** Text from a parser's own signs, with a few arbitrary characters between them. */
export function textOf(pieces, maxLength = 20) {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...pieces), weight: 8 },
    { arbitrary: fc.string({ unit: 'binary', maxLength: 2 }), weight: 1 },
  )
  return fc.array(piece, { maxLength, size: 'max' }).map((parts) => parts.join(''))
}

/** Seeded, so that a failure comes again. */
export function fuzz(arbitrary, check, numRuns = 500) {
  return fc.assert(
    fc.asyncProperty(arbitrary, async (input) => void (await check(input))),
    { seed: 20, numRuns },
  )
}
