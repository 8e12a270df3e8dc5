import type { FC } from 'hono/jsx'

/** Render it in the answer to the POST: a redirect would have to carry the secret in an address or a cookie. */
export const Secret: FC<{ value: string }> = ({ value }) => (
  <div class="secret">
    <code>{value}</code>
    <button type="button" class="button secondary" data-copy={value} hidden>
      Copy
    </button>
  </div>
)
