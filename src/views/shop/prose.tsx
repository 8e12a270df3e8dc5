import { raw } from 'hono/html'
import type { FC } from 'hono/jsx'
import { withLinksIn } from '../../domain/storefront/language-addresses'
import { useView } from '../view'

/** Merchants pick a heading for its size. This keeps the size, and tells screen readers a level that skips none. */
function withHeadingLevels(html: string): string {
  let above: number[] = []
  return html.replace(/<h([2-6])>/g, (tag, digit: string) => {
    const written = Number(digit)
    above = [...above.filter((level) => level < written), written]
    const level = above.length + 1
    return level === written ? tag : `<h${written} aria-level="${level}">`
  })
}

/** A merchant's text. `html` must be sanitized. */
export const Prose: FC<{ html: string }> = ({ html }) => (
  <div class="prose">{raw(withLinksIn(withHeadingLevels(html), useView().paths))}</div>
)
