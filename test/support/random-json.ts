import { alternativesOf, typesOf } from './openapi'

const AWKWARD_TEXTS = [
  '',
  ' ',
  '\0',
  'a\nb',
  '\ud800',
  '<b>"\'&',
  '=1+1',
  '%',
  '../..',
  '绿茶',
  '😀',
  '__proto__',
  'constructor',
  '-1',
  '1e3',
  'null',
]
const AWKWARD_NUMBERS = [0, -1, 1, 0.5, 2 ** 31, 2 ** 53, -(2 ** 53), 1e300]

/** Values for a JSON Schema, from a seeded source of numbers in [0, 1). */
export class RandomJson {
  /** `known` gives likely values by field name, such as ids that exist, so that requests get past validation. */
  constructor(random, known) {
    this.random = random
    this.known = known
  }

  pick(list) {
    return list[Math.floor(this.random() * list.length)]
  }

  chance(probability) {
    return this.random() < probability
  }

  valid(schema, name = '') {
    const likely = this.known(name, schema)
    if (likely?.length && !schema.enum && this.chance(0.9)) return this.pick(likely)
    if (schema.enum) return this.pick(schema.enum)
    const alternatives = alternativesOf(schema) ?? schema.allOf?.slice(0, 1)
    if (alternatives) return this.valid(this.pick(alternatives), name)
    const type = this.chance(0.8) ? typesOf(schema)[0] : this.pick(typesOf(schema))
    if (type === 'object') return this.#object(schema)
    if (type === 'array')
      return Array.from({ length: this.pick([schema.minItems ?? 0, 1, 1, 2]) }, () => this.valid(schema.items, name))
    if (type === 'integer' || type === 'number') return this.#number(schema)
    if (type === 'boolean') return this.chance(0.5)
    return type === 'null' ? null : this.#text(schema)
  }

  /** A valid value with one thing wrong, or at least odd, somewhere in it. */
  spoiled(schema, name = '') {
    const value = this.valid(schema, name)
    const fields = Object.entries(schema.properties ?? {})
    if (fields.length > 0 && value && this.chance(0.9)) {
      const [field, inner] = this.pick(fields)
      return { ...value, [field]: this.chance(0.1) ? undefined : this.spoiled(inner, field) }
    }
    if (schema.items && this.chance(0.6)) return [this.spoiled(schema.items, name)]
    const pastBounds = [schema.maximum + 1, schema.minimum - 1].filter(Number.isFinite)
    if (schema.maxLength) pastBounds.push('x'.repeat(schema.maxLength + 1))
    if (schema.maxItems) pastBounds.push(Array(schema.maxItems + 1).fill(this.valid(schema.items, name)))
    const sameKind = typesOf(schema).includes('string') ? AWKWARD_TEXTS : AWKWARD_NUMBERS
    return this.pick(
      this.pick(
        [pastBounds, sameKind, sameKind, [null, true, [], {}, [[]], { unknown: 1 }]].filter((list) => list.length > 0),
      ),
    )
  }

  #object({ properties, required = [], additionalProperties }) {
    if (!properties && additionalProperties) return { [this.#text({})]: this.valid(additionalProperties) }
    const share = this.pick([0, 0.3, 0.7])
    const chosen = Object.entries(properties ?? {}).filter(([name]) => required.includes(name) || this.chance(share))
    return Object.fromEntries(chosen.map(([name, inner]) => [name, this.valid(inner, name)]))
  }

  #number({ minimum = 0, maximum = 1000 }) {
    return this.pick([
      minimum,
      maximum,
      ...[1, 1, 2, 5, 50].map((small) => Math.min(maximum, Math.max(minimum, small))),
    ])
  }

  #text({ format, example, maxLength = 20 }) {
    const word = Math.floor(this.random() * 36 ** 6).toString(36)
    if (example?.includes('@')) return word + example
    if (format === 'date-time')
      return this.pick(['0001-01-01T00:00:00Z', '2020-01-01T00:00:00+02:00', '9999-12-31T23:59:59Z'])
    return this.pick([word, word, word, `<i>é绿 '${word}"`, word.padEnd(maxLength, 'x')]).slice(0, maxLength)
  }
}

/** Mulberry32. */
export function seededRandom(seed) {
  let state = seed
  return () => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
}
