import type { FC } from 'hono/jsx'
import { limits } from '../../../domain/core/limits'
import { decimalMarkOf, toTypedMoney } from '../../../domain/core/typed-number'
import { type Choice, Field, TextArea } from '../../components/form'
import { useView } from '../../view'
import { toWords } from './words'

type NumberProps = { name: string; label: string; hint?: string; value?: number | null; required?: boolean }

export const MoneyField: FC<NumberProps> = ({ label, value, ...field }) => {
  const { settings } = useView()
  const typed = typeof value === 'number' ? toTypedMoney(value, settings) : ''
  return (
    <Field {...field} label={`${label} (${settings.currency})`} value={typed} inputmode="decimal" autocomplete="off" />
  )
}

export const PercentField: FC<NumberProps> = ({ label, value, ...field }) => {
  const typed = String(value ?? '').replace('.', decimalMarkOf(useView().settings.locale))
  return <Field {...field} label={`${label} (%)`} value={typed} inputmode="decimal" autocomplete="off" />
}

export const CountField: FC<NumberProps> = (field) => <Field {...field} inputmode="numeric" autocomplete="off" />

export const NewPasswordField: FC<{ label?: string; optional?: boolean }> = ({
  optional,
  label = optional ? 'New password' : 'Password',
}) => (
  <Field
    name="password"
    label={label}
    type="password"
    autocomplete="new-password"
    hint={optional ? 'At least 10 characters. Leave it empty to change nothing.' : 'At least 10 characters.'}
    required={!optional}
  />
)

export const TaxClassField: FC<{ value?: string; hint?: string }> = ({
  value = 'standard',
  hint = 'Picks the tax rate of the same class.',
}) => (
  <SuggestingField
    name="taxClass"
    label="Tax class"
    hint={hint}
    value={value}
    suggestions={['standard', 'reduced', 'exempt']}
  />
)

/** With JavaScript it gains a visual editor. */
export const RichTextField: FC<{ name: string; label: string; rows: number; value?: string }> = (field) => (
  <TextArea {...field} hint="Plain text or HTML. A blank line starts a paragraph." data-rich-text />
)

export const ImageFileField: FC<{ label: string; multiple?: boolean }> = (field) => (
  <Field
    {...field}
    name="file"
    type="file"
    accept="image/*"
    hint={`JPEG, PNG, WebP, AVIF or GIF, up to ${limits.uploadBytes / 1_000_000} MB each.`}
    required
  />
)

type SuggestingProps = Omit<NumberProps, 'value'> & { value?: string | null; suggestions: readonly string[] }

/** A text field that offers known values, and takes any other. */
export const SuggestingField: FC<SuggestingProps> = ({ suggestions, ...field }) => (
  <>
    <Field {...field} list={`${field.name}-suggestions`} autocomplete="off" />
    <datalist id={`${field.name}-suggestions`}>
      {suggestions.map((value) => (
        <option value={value} />
      ))}
    </datalist>
  </>
)

/** Choices from the values of an enum, after one for "no value" if that has a label. */
export function choicesOf(values: readonly string[], blank?: string): Choice[] {
  const choices = values.map((value) => ({ value, label: toWords(value) }))
  return blank ? [{ value: '', label: blank }, ...choices] : choices
}
