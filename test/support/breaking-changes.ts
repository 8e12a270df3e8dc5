import { alternativesOf, operationsOf, resolved, typesOf } from './openapi'

const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems']
const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems']

function flatten(schema) {
  if (schema.allOf) {
    const properties = Object.assign({}, ...schema.allOf.map((part) => part.properties))
    return flatten({ ...schema.allOf[0], properties, required: schema.allOf.flatMap((part) => part.required ?? []) })
  }
  const alternatives = alternativesOf(schema)
  if (alternatives) return alternatives.flatMap(flatten)
  return typesOf(schema).length > 1 ? typesOf(schema).map((type) => ({ ...schema, type })) : [schema]
}

/** Each form of `every` must have a form of `some` that `compare` finds no fault with. */
function matchForms(every, some, at, compare, problem) {
  return flatten(every).flatMap((form) => {
    const sameType = flatten(some).filter(
      ({ type }) => !type || type === form.type || (type === 'number' && form.type === 'integer'),
    )
    const results = sameType.map((other) => compare(form, other))
    return results.sort((a, b) => a.length - b.length)[0] ?? [`${at} ${problem} ${form.type}`]
  })
}

function compareChildren(old, current, at, compare) {
  const children = Object.entries(old.properties ?? {}).flatMap(([name, property]) =>
    current.properties?.[name]
      ? compare(property, current.properties[name], `${at}.${name}`)
      : `${at}.${name} was removed`,
  )
  for (const key of ['items', 'additionalProperties']) {
    if (typeof old[key] === 'object' && typeof current[key] === 'object')
      children.push(...compare(old[key], current[key], `${at}[]`))
  }
  return children
}

const missingFrom = (list = [], other = []) => list.filter((item) => !other.includes(item))

function upperBoundOf(schema, bound) {
  const listed = bound === 'maxLength' && schema.enum?.map((value) => String(value).length)
  return schema[bound] ?? (listed ? Math.max(...listed) : Infinity)
}

/** Whatever a client could send must still be taken. */
function narrowedInput(oldSchema, currentSchema, at) {
  const compare = (old, current) => [
    ...UPPER_BOUNDS.filter((bound) => current[bound] < upperBoundOf(old, bound)).map(
      (bound) => `${at} has a lower ${bound}`,
    ),
    ...LOWER_BOUNDS.filter((bound) => current[bound] > (old[bound] ?? -Infinity)).map(
      (bound) => `${at} has a higher ${bound}`,
    ),
    ...['pattern', 'format']
      .filter((rule) => current[rule] && current[rule] !== old[rule])
      .map((rule) => `${at} has a new ${rule}`),
    ...(old.default !== undefined && JSON.stringify(old.default) !== JSON.stringify(current.default)
      ? [`${at} has a new default`]
      : []),
    ...(current.enum ? missingFrom(old.enum ?? ['any text'], current.enum) : []).map(
      (value) => `${at} no longer takes ${value}`,
    ),
    ...missingFrom(current.required, old.required).map((name) => `${at}.${name} is now required`),
    ...compareChildren(old, current, at, narrowedInput),
  ]
  return matchForms(oldSchema, currentSchema, at, compare, 'no longer takes')
}

/** Whatever a client could count on must still be there. Enums may gain values. */
function narrowedOutput(oldSchema, currentSchema, at) {
  const compare = (current, old) => [
    ...(current.enum ? missingFrom(old.enum, current.enum) : []).map((value) => `${at} lost the value ${value}`),
    ...missingFrom(old.required, current.required)
      .filter((name) => current.properties?.[name])
      .map((name) => `${at}.${name} may now be absent`),
    ...compareChildren(old, current, at, narrowedOutput),
  ]
  return matchForms(currentSchema, oldSchema, at, compare, 'may now be')
}

function compareContent(old = {}, current = {}, at, compare) {
  return Object.entries(old.content ?? {}).flatMap(([type, { schema = {} }]) =>
    current.content?.[type] ? compare(schema, current.content[type].schema ?? {}, at) : `${at} lost ${type}`,
  )
}

function parametersOf({ parameters = [] }) {
  const required = parameters.filter((parameter) => parameter.required).map(({ name }) => name)
  return {
    type: 'object',
    required,
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
  }
}

/** What would break a program that was written against the old document. */
export function breakingChanges(oldDocument, currentDocument) {
  const operations = new Map(
    operationsOf(currentDocument).map((operation) => [operation.name, resolved(currentDocument, operation)]),
  )
  return operationsOf(oldDocument).flatMap((operation) => {
    const old = resolved(oldDocument, operation)
    const current = operations.get(old.name)
    if (!current) return `${old.name} was removed`
    const scope = current.security?.[0]?.bearer?.[0]
    const oldScope = old.security?.[0]?.bearer?.[0]
    // Any key passes as `staff`.
    const isStricter = scope === 'staff' ? !oldScope || oldScope === 'customer' : scope && scope !== oldScope
    return [
      ...(isStricter ? [`${old.name} now needs ${scope}`] : []),
      ...narrowedInput(parametersOf(old), parametersOf(current), `${old.name} parameters`),
      ...compareContent(old.requestBody, current.requestBody, `${old.name} body`, narrowedInput),
      ...Object.entries(old.responses).flatMap(([status, response]) =>
        current.responses[status]
          ? compareContent(response, current.responses[status], `${old.name} ${status}`, narrowedOutput)
          : `${old.name} no longer answers ${status}`,
      ),
    ]
  })
}
