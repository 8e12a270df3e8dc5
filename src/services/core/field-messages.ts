import type { z } from 'zod'

function describeBound(issue: z.core.$ZodRawIssue, relation: string, bound: number | bigint): string {
  const count = bound.toLocaleString('en-US')
  if (issue.origin === 'string') return `Must have ${relation} ${count} characters.`
  if (issue.origin === 'array') return `Must have ${relation} ${count} ${Number(bound) === 1 ? 'entry' : 'entries'}.`
  return `Must be ${relation} ${count}.`
}

/** Zod's own messages speak of types. These are read by merchants, beside a form field. */
export function describeIssue(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'Is required.'
  switch (issue.code) {
    case 'too_small':
      if (issue.origin === 'string' && issue.input === '') return 'Is required.'
      return describeBound(issue, issue.inclusive === false ? 'more than' : 'at least', issue.minimum)
    case 'too_big':
      return describeBound(issue, issue.inclusive === false ? 'less than' : 'at most', issue.maximum)
    case 'invalid_value':
      return `Must be one of: ${issue.values.join(', ')}.`
    case 'invalid_type':
      if (issue.expected === 'int') return 'Must be a whole number.'
      return `Must be ${/^[aeiou]/.test(issue.expected) ? 'an' : 'a'} ${issue.expected}.`
    case 'invalid_format':
      return `Is not a valid ${issue.format === 'regex' ? 'value' : issue.format}.`
    case 'invalid_key':
      return `The name is not valid. ${issue.issues[0]?.message ?? ''}`.trim()
    default:
      return 'Is not valid.'
  }
}
