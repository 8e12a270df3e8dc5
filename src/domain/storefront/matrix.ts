import { invalid } from '../core/errors'

const KEYS = ['brands', 'categories'] as const

export type Matrix = Record<(typeof KEYS)[number], string[]>

function decode(text: string, field: string): string {
  try {
    return decodeURIComponent(text).trim()
  } catch {
    throw invalid(field, 'Is not valid percent-encoding.')
  }
}

/** Reads `params;brands=A,B;categories=C` before it is decoded, so that `%2C` is a comma within a name. */
export function parseMatrix(segment: string): Matrix {
  const matrix: Matrix = { brands: [], categories: [] }
  // Some clients encode the whole segment, separators included.
  const plain = segment.includes(';') ? segment : segment.replace(/%(?:3B|3D|2C)/gi, decodeURIComponent)
  for (const parameter of plain.split(';').slice(1).filter(Boolean)) {
    const [name = '', ...rest] = parameter.split('=')
    const key = KEYS.find((known) => known === name)
    if (!key) throw invalid(decode(name, 'filter'), `Must be one of: ${KEYS.join(', ')}.`)
    const values = rest.join('=').split(',')
    for (const value of values.map((text) => decode(text, key))) if (value) matrix[key].push(value)
  }
  return matrix
}
