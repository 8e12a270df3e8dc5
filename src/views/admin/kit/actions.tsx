import type { Child, FC } from 'hono/jsx'
import type { Scope } from '../../../domain/core/access'
import { newId } from '../../../domain/core/ids'
import { Form } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { IfAllowed, useCan } from './permissions'

type Parent = { children?: Child }
type Look = 'primary' | 'secondary' | 'danger'

const classOf = (look: Look): string => (look === 'primary' ? 'button' : `button ${look}`)

export const LinkButton: FC<Parent & { href: string; look?: Look }> = ({ href, look = 'secondary', children }) => (
  <a class={classOf(look)} href={href}>
    {children}
  </a>
)

export const HistoryLink: FC<{ subjectId: string }> = ({ subjectId }) => (
  <IfAllowed scope="audit:read">
    <LinkButton href={useView().paths.to('/admin/audit', { subjectId })}>History</LinkButton>
  </IfAllowed>
)

export const ExportLink: FC<{ file: string }> = ({ file }) => (
  <LinkButton href={useView().paths.admin('exports', file)}>Export all</LinkButton>
)

export const Submit: FC<Parent & { look?: Look; name?: string; value?: string }> = ({
  look = 'primary',
  children,
  ...button
}) => (
  <button type="submit" class={classOf(look)} {...button}>
    {children}
  </button>
)

type ActionProps = Parent & { action: string; look?: Look; fields?: Record<string, string> }

/** A button that posts, with any hidden `fields`. It cannot stand inside another form. */
export const ActionButton: FC<ActionProps> = ({ action, look = 'secondary', fields = {}, children }) => (
  <Form action={action} class="lone-action">
    {Object.entries(fields).map(([name, value]) => (
      <input type="hidden" name={name} value={value} />
    ))}
    <Submit look={look}>{children}</Submit>
  </Form>
)

type QuestionProps = Parent & { label: string; question: string; consequence?: string }

/** A button that opens a question, without JavaScript. Its children are the way to say yes. */
export const Question: FC<QuestionProps> = ({ label, question, consequence, children }) => {
  const id = newId('question')
  return (
    <>
      <button type="button" class="button danger" popovertarget={id}>
        {label}
      </button>
      <div class="question" id={id} popover="auto" role="dialog" aria-labelledby={`${id}-title`}>
        <p id={`${id}-title`}>
          <strong>{question}</strong>
        </p>
        {consequence && <p class="muted">{consequence}</p>}
        <div class="cluster">
          <button type="button" class="button secondary" popovertarget={id} popovertargetaction="hide">
            Go back
          </button>
          {children}
        </div>
      </div>
    </>
  )
}

/** An `ActionButton` for what cannot be undone: it asks first. */
export const ConfirmButton: FC<Omit<QuestionProps, 'children'> & Pick<ActionProps, 'action' | 'fields'>> = ({
  action,
  fields,
  ...question
}) => (
  <Question {...question}>
    <ActionButton action={action} fields={fields} look="danger">
      {question.label}
    </ActionButton>
  </Question>
)

type EditFormProps = Parent & {
  action: string
  /** For a viewer who lacks it, the fields are shown, but cannot be changed. */
  scope?: Scope
  state?: FormState
  submit?: string
  look?: Look
  id?: string
  upload?: boolean
}

export const EditForm: FC<EditFormProps> = ({ scope, submit = 'Save', look, children, ...form }) => {
  const mayChange = !scope || useCan(scope)
  return (
    <Form {...form} class="stack">
      <fieldset class="stack" disabled={!mayChange}>
        {children}
      </fieldset>
      {mayChange && (
        <div class="form-actions">
          <Submit look={look}>{submit}</Submit>
        </div>
      )}
    </Form>
  )
}

/** Fields side by side, where there is room. */
export const FieldRow: FC<Parent> = ({ children }) => <div class="field-row">{children}</div>
