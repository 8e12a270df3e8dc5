import { version } from '../../../package.json'
import { v1 } from './v1'

export type OpenApiDocument = ReturnType<typeof v1.getOpenAPI31Document>

const METHODS = ['get', 'post', 'put', 'patch', 'delete'] as const

let generated: OpenApiDocument | undefined

function generate(): OpenApiDocument {
  v1.openAPIRegistry.registerComponent('securitySchemes', 'bearer', { type: 'http', scheme: 'bearer' })
  const description = 'Amounts are integers in minor units, times are ISO 8601 in UTC, and enums may gain values.'
  const document = v1.getOpenAPI31Document({
    openapi: '3.1.0',
    info: { title: 'edge-webstore API', version, description },
  })
  for (const [path, item] of Object.entries(document.paths ?? {})) {
    for (const method of METHODS) {
      const operation = item[method]
      if (!operation) continue
      operation.tags = [path.split('/')[1] ?? '']
      operation.operationId = method + path.replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase())
    }
  }
  return document
}

/** Generated on first use, from the same definitions that validate requests. */
export function openApiDocument(serverUrl: string): OpenApiDocument {
  generated ??= generate()
  return { ...generated, servers: [{ url: serverUrl }] }
}
