import { raw } from 'hono/html'
import type { FC } from 'hono/jsx'
import { withLinksIn } from '../../domain/storefront/language-addresses'
import { useView } from '../view'

/** A merchant's text. `html` must be sanitized. */
export const Prose: FC<{ html: string }> = ({ html }) => (
  <div class="prose">{raw(withLinksIn(html, useView().paths))}</div>
)
