import type { FC } from 'hono/jsx'
import type { CustomField } from '../../../domain/core/custom-fields'
import type { Metadata } from '../../../domain/core/metadata'
import { decimalMarkOf } from '../../../domain/core/typed-number'
import { type Choice, Field, Select, TextArea, useField } from '../../components/form'
import { useView } from '../../view'
import { Panel } from './page'

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
]

function asTyped(value: unknown, locale: string): string {
  if (typeof value === 'number') return String(value).replace('.', decimalMarkOf(locale))
  return typeof value === 'string' ? value : value === undefined ? '' : JSON.stringify(value)
}

/** A value that was stored before the field was declared stays on offer, so that saving does not clear it. */
function withCurrent(choices: Choice[], value: string): Choice[] {
  const all = [{ value: '', label: 'Not set' }, ...choices]
  return all.some((choice) => choice.value === value) ? all : [...all, { value, label: value }]
}

const Control: FC<{ field: CustomField; value: string }> = ({ field, value }) => {
  const props = { name: `metadata.${field.key}`, label: field.label, hint: field.hint, value }
  switch (field.type) {
    case 'boolean':
      return <Select {...props} choices={withCurrent(YES_OR_NO, value)} />
    case 'choice': {
      const choices = field.choices.map((choice) => ({ value: choice, label: choice }))
      return <Select {...props} choices={withCurrent(choices, value)} />
    }
    case 'longText':
      return <TextArea {...props} />
    case 'date':
      return <Field {...props} type={/^(?:\d{4}-\d\d-\d\d)?$/.test(value) ? 'date' : 'text'} />
    default:
      return <Field {...props} autocomplete="off" />
  }
}

/** What the field first showed, so that only what was changed is saved. */
const Shown: FC<{ name: string; value: string }> = ({ name, value }) => (
  <input type="hidden" name={name} value={useField(name).typed?.[0] ?? value} />
)

/** The project's own fields, for a form that `readCustomFields` reads. Without any, it shows nothing. */
export const CustomFieldsPanel: FC<{ fields: readonly CustomField[]; metadata?: Metadata }> = ({
  fields,
  metadata,
}) => {
  const { locale } = useView().settings
  if (fields.length === 0) return null
  return (
    <Panel title="Custom fields">
      {fields.map((field) => {
        const value = asTyped(metadata?.[field.key], locale)
        return [<Control field={field} value={value} />, <Shown name={`shownMetadata.${field.key}`} value={value} />]
      })}
    </Panel>
  )
}
