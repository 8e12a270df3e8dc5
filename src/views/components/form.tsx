import { type Child, createContext, type FC, type JSX, useContext } from 'hono/jsx'
import { readableEmail } from '../../domain/core/email-address'
import { newToken } from '../../domain/core/ids'
import { fieldLabel } from '../languages/errors'
import { useView } from '../view'
import { type FormState, ONCE_FIELD } from './form-state'

type Scope = { state?: FormState; prefix: string }

const FormContext = createContext<Scope>({ prefix: 'field' })

type FormProps = {
  action: string
  /** Give it when the form has come back. Its fields then show what was typed instead of their `value`. */
  state?: FormState
  /** Keeps the fields' ids apart where a page has several forms. */
  id?: string
  class?: string
  /** Leaves out the one-time token: for a cached page, and for signing in. Sending it twice must then be harmless. */
  repeatable?: boolean
  upload?: boolean
  /** What the list of errors calls a field, where that is not its usual name. */
  labels?: Record<string, string>
  children?: Child
}

const Problems: FC<Required<Scope> & Pick<FormProps, 'labels'>> = ({ state, prefix, labels }) => {
  const { t, explain } = useView()
  return (
    <div class="notice error" role="alert">
      <p>{state.refusal ? explain(state.refusal) : t.formHasErrors}</p>
      {state.errors.length > 0 && (
        <ul>
          {state.errors.map(({ field, message }) => (
            <li>
              <a href={`#${prefix}-${field}`}>{`${labels?.[field] ?? fieldLabel(field, t)}: ${explain(message)}`}</a>
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}

/** A form that can come back is checked by the shop, which names every error at once. Browsers stop at the first. */
export const Form: FC<FormProps> = (props) => {
  const { action, state, id, repeatable, upload, children } = props
  return (
    <form
      method="post"
      action={action}
      id={id}
      class={props.class}
      enctype={upload ? 'multipart/form-data' : undefined}
      novalidate={'state' in props}
    >
      {!repeatable && <input type="hidden" name={ONCE_FIELD} value={newToken()} />}
      {state && (state.refusal || state.errors.length > 0) && (
        <Problems state={state} prefix={id ?? 'field'} labels={props.labels} />
      )}
      <FormContext value={{ state, prefix: id ?? 'field' }}>{children}</FormContext>
    </form>
  )
}

type Labeled = { name: string; label: string; hint?: string }
type Value = { value?: string | number | null }

type FieldState = {
  /** What was sent, or undefined if the form has not come back. */
  typed?: string[]
  control: { id: string; name: string; 'aria-invalid'?: 'true'; 'aria-describedby'?: string }
  notes: Child
}

/** For building a control that the components below do not cover. */
export function useField(name: string, hint?: string): FieldState {
  const { state, prefix } = useContext(FormContext)
  const id = `${prefix}-${name}`
  const error = state?.errors.find(({ field }) => field === name)?.message
  const describedBy = [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ')
  return {
    typed: state && (state.values[name] ?? []),
    control: { id, name, 'aria-invalid': error ? 'true' : undefined, 'aria-describedby': describedBy || undefined },
    notes: [
      hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      ),
      error && (
        <p class="field-error" id={`${id}-error`}>
          {useView().explain(error)}
        </p>
      ),
    ],
  }
}

const WithLabel: FC<{ label: string; field: FieldState; children?: Child }> = ({ label, field, children }) => (
  <div class="field">
    <label for={field.control.id}>{label}</label>
    {children}
    {field.notes}
  </div>
)

type Attributes<Tag extends keyof JSX.IntrinsicElements> = JSX.IntrinsicElements[Tag] extends infer All
  ? { [Name in keyof All as Exclude<Name, 'value'>]: All[Name] }
  : never

// Browsers refuse other scripts before the @ of a real type="email". This keeps its keyboard.
const ANY_EMAIL = { type: 'text', inputmode: 'email', autocapitalize: 'none', spellcheck: false } as const

export const Field: FC<Labeled & Value & Attributes<'input'>> = ({ name, label, hint, value, ...input }) => {
  const field = useField(name, hint)
  const isKept = input.type !== 'password' && input.type !== 'file'
  const isEmail = input.type === 'email'
  const shown = field.typed?.[0] ?? (isEmail ? readableEmail(String(value ?? '')) : (value ?? ''))
  return (
    <WithLabel label={label} field={field}>
      <input type="text" {...input} {...(isEmail && ANY_EMAIL)} {...field.control} value={isKept ? shown : undefined} />
    </WithLabel>
  )
}

export const TextArea: FC<Labeled & Value & Attributes<'textarea'>> = ({ name, label, hint, value, ...area }) => {
  const field = useField(name, hint)
  return (
    <WithLabel label={label} field={field}>
      <textarea rows={4} {...area} {...field.control}>
        {field.typed?.[0] ?? value ?? ''}
      </textarea>
    </WithLabel>
  )
}

export type Choice = { value: string; label: string }

export const Select: FC<Labeled & Value & { choices: Choice[] } & Attributes<'select'>> = ({
  name,
  label,
  hint,
  value,
  choices,
  ...select
}) => {
  const field = useField(name, hint)
  const chosen = field.typed?.[0] ?? String(value ?? '')
  return (
    <WithLabel label={label} field={field}>
      <select {...select} {...field.control}>
        {choices.map((choice) => (
          <option value={choice.value} selected={choice.value === chosen}>
            {choice.label}
          </option>
        ))}
      </select>
    </WithLabel>
  )
}

export const Checkbox: FC<Labeled & { checked?: boolean }> = ({ name, label, hint, checked }) => {
  const field = useField(name, hint)
  return (
    <div class="field">
      <label class="choice">
        <input
          type="checkbox"
          value="true"
          {...field.control}
          checked={field.typed ? field.typed.length > 0 : checked}
        />
        <span>{label}</span>
      </label>
      {field.notes}
    </div>
  )
}

type ChoicesProps = Labeled & { type: 'radio' | 'checkbox'; choices: Choice[]; chosen?: readonly string[] }

export const Choices: FC<ChoicesProps> = ({ name, label, hint, type, choices, chosen = [] }) => {
  const { typed = chosen, control, notes } = useField(name, hint)
  return (
    <fieldset class="field" id={control.id} aria-describedby={control['aria-describedby']}>
      <legend>{label}</legend>
      {choices.map((choice) => (
        <label class="choice">
          <input type={type} name={name} value={choice.value} checked={typed.includes(choice.value)} />
          <span>{choice.label}</span>
        </label>
      ))}
      {notes}
    </fieldset>
  )
}
