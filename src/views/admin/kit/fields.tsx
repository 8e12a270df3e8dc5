import type { FC } from 'hono/jsx'
import { decimalMarkOf, toTypedMoney } from '../../../domain/typed-number'
import { type Choice, Field } from '../../components/form'
import { useView } from '../../view'
import { toWords } from './page'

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
