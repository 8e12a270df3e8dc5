import type { Child } from 'hono/jsx'
import { useView, type View } from '../view'
import { Fragment, Html, jsx } from './jsx-runtime'

type Kept = Pick<View, 'settings' | 't' | 'look'> & { variation: string; html: Child }

const fragments = new WeakMap<object, Kept>()

/**
 * Reuses the HTML that was last made of this very `subject`, which many pages share, if the reader sees things the same
 * way. `variation` must tell apart whatever else `render` uses, which includes the view's `url`, `here` and `flash`.
 */
export function keptFragment(subject: object, variation: string, render: () => Child): Child {
  // Any change to the shop but a movement of stock brings a new `settings`, so it stands for rates and zones too.
  const { settings, t, look } = useView()
  const kept = fragments.get(subject)
  if (kept?.settings === settings && kept.t === t && kept.look === look && kept.variation === variation) {
    return kept.html
  }
  const text = jsx(Fragment, { children: render() }).toString() as string | Promise<string>
  if (typeof text !== 'string') return text
  // Trimming makes V8 join the pieces now, rather than in each page.
  const html = new Html(text.trimEnd()) as unknown as Child
  fragments.set(subject, { settings, t, look, variation, html })
  return html
}
