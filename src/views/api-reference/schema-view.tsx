import type { FC } from 'hono/jsx'

/** The part of JSON Schema that the shop's OpenAPI document uses. */
export type Schema = {
  $ref?: string
  type?: string | string[]
  format?: string
  description?: string
  enum?: unknown[]
  default?: unknown
  minimum?: number
  maximum?: number
  maxLength?: number
  maxItems?: number
  items?: Schema
  properties?: Record<string, Schema>
  required?: string[]
  additionalProperties?: Schema | boolean
  anyOf?: Schema[]
  oneOf?: Schema[]
  allOf?: Schema[]
}

export type Property = { name: string; schema: Schema; required: boolean; note?: string }

const alternativesOf = (schema: Schema): Schema[] | undefined => schema.anyOf ?? schema.oneOf ?? schema.allOf

const TypeName: FC<{ schema: Schema }> = ({ schema }) => {
  const name = schema.$ref?.split('/').at(-1)
  if (name) return <a href={`#schema-${name}`}>{name}</a>
  const alternatives = alternativesOf(schema)
  if (alternatives) return <>{alternatives.map((one, index) => [index > 0 && ' or ', <TypeName schema={one} />])}</>
  if (schema.items)
    return (
      <>
        list of <TypeName schema={schema.items} />
      </>
    )
  if (schema.enum) return <>{schema.enum.map((value) => JSON.stringify(value)).join(' | ')}</>
  return (
    <>
      {[schema.type ?? 'any'].flat().join(' or ')}
      {schema.format && ` (${schema.format})`}
    </>
  )
}

function boundsOf({ minimum, maximum, maxLength, maxItems, default: fallback }: Schema): string {
  const isBounded = maximum !== undefined && maximum < Number.MAX_SAFE_INTEGER
  const notes = [
    isBounded && `${minimum?.toLocaleString('en-US') ?? 'up'} to ${maximum.toLocaleString('en-US')}`,
    maxLength && `up to ${maxLength.toLocaleString('en-US')} characters`,
    maxItems && `up to ${maxItems.toLocaleString('en-US')} entries`,
    fallback !== undefined && `default ${JSON.stringify(fallback)}`,
  ]
  return notes
    .filter(Boolean)
    .map((note) => `, ${note}`)
    .join('')
}

function propertiesOf(schema: Schema): Property[] {
  const inner = schema.items ? [schema.items] : alternativesOf(schema)
  if (inner) return inner.flatMap(propertiesOf)
  return Object.entries(schema.properties ?? {}).map(([name, property]) => ({
    name,
    schema: property,
    required: schema.required?.includes(name) ?? false,
  }))
}

/** Descriptions are Markdown, of which they use only code spans. */
export const Prose: FC<{ text?: string }> = ({ text }) =>
  text ? <p>{text.split('`').map((part, index) => (index % 2 ? <code>{part}</code> : part))}</p> : null

export const Properties: FC<{ list: Property[] }> = ({ list }) =>
  list.length === 0 ? null : (
    <ul class="properties">
      {list.map(({ name, schema, required, note }) => (
        <li>
          <code>
            {name}
            {required ? '' : '?'}
          </code>{' '}
          <span class="type">
            <TypeName schema={schema} />
            {boundsOf(schema)}
          </span>
          <Prose text={note ?? schema.description} />
          <Properties list={propertiesOf(schema)} />
        </li>
      ))}
    </ul>
  )

export const SchemaView: FC<{ schema: Schema }> = ({ schema }) => (
  <>
    {!schema.properties && (
      <p class="type">
        <TypeName schema={schema} />
      </p>
    )}
    <Properties list={propertiesOf(schema)} />
  </>
)
