// The limits of SQLite in a Durable Object. They are checked on libSQL too, since a shop can move between the two.
export const SQL_LIMITS = {
  'bound parameters': 100,
  'bytes in a statement': 100_000,
  'bytes in a row': 2_000_000,
  columns: 100,
  'terms in a compound SELECT': 5,
  'bytes in a LIKE or GLOB pattern': 50,
}

const encoder = new TextEncoder()
const bytesOf = (value) => (typeof value === 'string' ? encoder.encode(value).length : 8)

/** Encoding is slow, so text that cannot reach the limit is counted by its length. */
export function sizeOf(values, limit) {
  const length = values.reduce((sum, value) => sum + (typeof value === 'string' ? value.length : 8), 0)
  return length * 3 <= limit ? length : values.reduce((sum, value) => sum + bytesOf(value), 0)
}

const TOKEN = /'(?:[^']|'')*'|"[^"]*"|\?\d*|[()]|\b(?:UNION|INTERSECT|EXCEPT|LIKE|GLOB)\b/gi

/** The most terms of one compound SELECT, and each pattern as its text or the index of its parameter. */
function readShape(sql) {
  const shape = { terms: 1, patterns: [] }
  const termsByDepth = [1]
  let parameters = 0
  let isPattern = false
  for (const [token] of sql.matchAll(TOKEN)) {
    if (token === '(') termsByDepth.push(1)
    else if (token === ')') termsByDepth.pop()
    else if (/^[UIE]/i.test(token)) shape.terms = Math.max(shape.terms, ++termsByDepth[termsByDepth.length - 1])
    if (token[0] === '?') {
      const number = Number(token.slice(1)) || ++parameters
      if (isPattern) shape.patterns.push(number - 1)
    } else if (token[0] === "'" && isPattern) shape.patterns.push(token.slice(1, -1))
    isPattern = /^[LG]/i.test(token)
  }
  return shape
}

const shapes = new Map()

/** What a statement and its result use of each limit. */
export function usageOf({ sql, args }, { columns = [], rows = [] } = {}) {
  if (!shapes.has(sql)) shapes.set(sql, readShape(sql))
  const { terms, patterns } = shapes.get(sql)
  const rowSize = (values) => sizeOf(values, SQL_LIMITS['bytes in a row'])
  // The values of a write may all go into one row. Those of a read are limited one by one.
  const sent = /^\s*(?:INSERT|UPDATE)/i.test(sql) ? [args] : args.map((value) => [value])
  return {
    'bound parameters': args.length,
    'bytes in a statement': sizeOf([sql], SQL_LIMITS['bytes in a statement']),
    'bytes in a row': sent.concat(rows).reduce((most, values) => Math.max(most, rowSize(values)), 0),
    columns: columns.length,
    'terms in a compound SELECT': terms,
    'bytes in a LIKE or GLOB pattern': Math.max(0, ...patterns.map((each) => bytesOf(args[each] ?? each))),
  }
}
