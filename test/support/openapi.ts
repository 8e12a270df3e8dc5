export function operationsOf(document) {
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      path,
      method,
      name: `${method.toUpperCase()} ${path}`,
    })),
  )
}

/** The schema with every `$ref` replaced by what it names. */
export function resolved(document, schema) {
  if (Array.isArray(schema)) return schema.map((item) => resolved(document, item))
  if (typeof schema !== 'object' || schema === null) return schema
  if (schema.$ref) return resolved(document, document.components.schemas[schema.$ref.split('/').at(-1)])
  return Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, resolved(document, value)]))
}

export const typesOf = (schema) => [schema.type ?? []].flat()
export const alternativesOf = (schema) => schema.anyOf ?? schema.oneOf
