import type { FC } from 'hono/jsx'
import { Form } from '../../components/form'

type Props = { action: string; id: string; name: string; position: number; count: number }

/** Posts a new `position` for the row or panel that it stands in. With JavaScript it gains a handle to drag. */
export const Mover: FC<Props> = ({ action, id, name, position, count }) => (
  <Form action={action} id={`move-${id}`} class="mover">
    {Object.entries({ Earlier: position - 1, Later: position + 1 }).map(([label, to]) => (
      <button
        type="submit"
        class="button secondary"
        name="position"
        value={String(to)}
        aria-label={`${label}: ${name}`}
        disabled={to < 0 || to >= count}
      >
        {label}
      </button>
    ))}
  </Form>
)
