import type { OpenAPIHono } from '@hono/zod-openapi'
import { version } from '../../../package.json'
import { apiGroup } from '../../http/api'
import type { AppEnv } from '../../http/context'
import { PROJECT_PREFIX } from '../../http/project-routes'
import { callProject } from '../../services/core/project'
import type { Shop } from '../../services/core/shop'
import { v1 } from './v1'

export type OpenApiDocument = ReturnType<typeof v1.getOpenAPI31Document>

const METHODS = ['get', 'post', 'put', 'patch', 'delete'] as const

let generated: OpenApiDocument | undefined

const INFO = {
  openapi: '3.1.0',
  info: {
    title: 'edge-webstore API',
    version,
    description: 'Amounts are integers in minor units, times are ISO 8601 in UTC, and enums may gain values.',
  },
}

function describe(routes: OpenAPIHono<AppEnv>): OpenApiDocument {
  const document = routes.getOpenAPI31Document(INFO)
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
  generated ??= describe(v1)
  const components = {
    ...generated.components,
    securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } as const },
  }
  return { ...generated, components, servers: [{ url: serverUrl }] }
}

/** The names of a project's objects get a prefix, so that none is ever mistaken for one of the shop's. */
function withProjectRoutes(document: OpenApiDocument, routes: OpenAPIHono<AppEnv>): OpenApiDocument {
  const text = JSON.stringify(describe(apiGroup().route(PROJECT_PREFIX, routes)))
  const own: OpenApiDocument = JSON.parse(text.replaceAll('"#/components/schemas/', '$&Custom.'))
  const schemas = Object.entries(own.components?.schemas ?? {}).map(([name, schema]) => [`Custom.${name}`, schema])
  return {
    ...document,
    paths: { ...document.paths, ...own.paths },
    components: {
      ...own.components,
      ...document.components,
      schemas: { ...document.components?.schemas, ...Object.fromEntries(schemas) },
    },
  }
}

/** The shop's routes and the project's. */
export async function wholeApiDocument({ project }: Shop, serverUrl: string): Promise<OpenApiDocument> {
  const document = openApiDocument(serverUrl)
  const routes = await project.load('apiRoutes')
  return routes
    ? callProject(`Describing the project's "apiRoutes"`, () => withProjectRoutes(document, routes))
    : document
}
