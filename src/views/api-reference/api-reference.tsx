import type { FC } from 'hono/jsx'
import { asset } from '../asset'
import styles from './api-reference.css'
import { Properties, Prose, type Schema, SchemaView } from './schema-view'

export const referenceStyles = asset('/api/v1/docs', 'reference.css', styles)

type Content = { description?: string; content?: Record<string, { schema?: Schema }> }

type Operation = {
  operationId: string
  tags: string[]
  summary?: string
  description?: string
  security?: { bearer?: string[] }[]
  parameters?: { name: string; in: string; required?: boolean; description?: string; schema: Schema }[]
  requestBody?: Content
  responses: Record<string, Content>
}

export type ApiDocument = {
  info: { title: string; version: string; description?: string }
  paths: Record<string, Record<string, Operation>>
  components: { schemas: Record<string, Schema> }
}

type Endpoint = Operation & { method: string; path: string }

const Bodies: FC<Content> = ({ content = {} }) => (
  <>
    {Object.entries(content).map(([type, { schema }]) => (
      <>
        {!type.endsWith('json') && <p class="type">{type}</p>}
        {schema && <SchemaView schema={schema} />}
      </>
    ))}
  </>
)

function curlFor({ method, path, security, requestBody }: Endpoint, server: string): string {
  const [type] = Object.keys(requestBody?.content ?? {})
  const access = security?.[0]?.bearer?.[0]
  const parts = [
    `curl${method === 'get' ? '' : ` -X ${method.toUpperCase()}`} ${server}${path.replace(/\{(\w+)\}/g, (_, name) => `$${name.toUpperCase()}`)}`,
    access && `-H "Authorization: Bearer ${access === 'customer' ? '$TOKEN' : '$KEY'}"`,
    type && (type.startsWith('multipart') ? '-F file=@FILE' : `-H "Content-Type: ${type}" --data-binary @FILE`),
  ]
  return parts.filter(Boolean).join(' \\\n  ')
}

function describeAccess(access: string | undefined): string {
  if (!access) return 'Public.'
  if (access === 'customer') return "Needs a customer's token."
  return access === 'staff' ? 'Needs a key.' : `Needs a key with \`${access}\`.`
}

const EndpointView: FC<{ endpoint: Endpoint; server: string }> = ({ endpoint, server }) => {
  const { method, path, summary, security, parameters = [], requestBody, responses } = endpoint
  const inputs = parameters.filter((parameter) => parameter.in !== 'path')
  return (
    <details id={endpoint.operationId}>
      <summary>
        <span class={`method ${method}`}>{method.toUpperCase()}</span> <code>{path}</code> <span>{summary}</span>
      </summary>
      <Prose text={endpoint.description} />
      <Prose text={describeAccess(security?.[0]?.bearer?.[0])} />
      <pre>{curlFor(endpoint, server)}</pre>
      {inputs.length > 0 && <h3>Query and headers</h3>}
      <Properties
        list={inputs.map(({ name, schema, required = false, description }) => ({
          name,
          schema,
          required,
          note: description,
        }))}
      />
      {requestBody && <h3>Body</h3>}
      <Bodies {...requestBody} />
      {Object.entries(responses).map(([status, response]) => (
        <>
          <h3>{status}</h3>
          <Prose text={response.description} />
          <Bodies {...response} />
        </>
      ))}
    </details>
  )
}

export const ApiReference: FC<{ document: ApiDocument; server: string; stylesheet: string }> = ({
  document,
  server,
  stylesheet,
}) => {
  const { info, paths, components } = document
  const endpoints = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, method, path })),
  )
  const groups = [...Map.groupBy(endpoints, ({ tags }) => tags[0] ?? '')]
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>{info.title}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href={stylesheet} />
      </head>
      <body>
        <nav aria-label="Resources">
          {[...groups.map(([tag]) => tag), 'objects'].map((tag) => (
            <a href={`#${tag}`}>{tag}</a>
          ))}
        </nav>
        <main>
          <h1>{`${info.title} ${info.version}`}</h1>
          <Prose text={`${info.description} A \`?\` marks an optional field.`} />
          <p>
            <a href={`${server}/openapi.json`}>OpenAPI document</a>
          </p>
          {groups.map(([tag, members]) => (
            <section id={tag}>
              <h2>{tag}</h2>
              {members.map((endpoint) => (
                <EndpointView endpoint={endpoint} server={server} />
              ))}
            </section>
          ))}
          <section id="objects">
            <h2>objects</h2>
            {Object.entries(components.schemas).map(([name, schema]) => (
              <>
                <h3 id={`schema-${name}`}>{name}</h3>
                <SchemaView schema={schema} />
              </>
            ))}
          </section>
        </main>
      </body>
    </html>
  )
}
