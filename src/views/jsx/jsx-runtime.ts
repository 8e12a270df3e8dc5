// What the shop's own JSX compiles to. It writes a plain element as text at once, where hono/jsx would build a node
// and walk it later. Components and all that is unusual are left to hono/jsx. The HTML is the same, except that
// a `title`, `meta` or `link` stays where it is written, rather than moving into the head.
import { Fragment, jsx as honoJsx, jsxAttr } from 'hono/jsx/jsx-runtime'

export type { JSX } from 'hono/jsx/jsx-runtime'

type Props = Record<string, unknown>

/** hono/jsx writes it out as it is. */
export class Html {
  readonly isEscaped = true

  constructor(readonly text: string) {}

  toString(): string {
    return this.text
  }
}

const NEEDS_ESCAPING = /[&<>'"]/
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', "'": '&#39;', '"': '&quot;' }

export const escaped = (text: string): string =>
  NEEDS_ESCAPING.test(text) ? text.replace(/[&<>'"]/g, (character) => ENTITIES[character] as string) : text

const VOID_TAGS = new Set('area base br col embed hr img input keygen link meta param source track wbr'.split(' '))
const PLAIN_NAME = /^(?!ref$|key$)(?:[a-z][a-z\d-]*|viewBox)$/

const MOST_NAMES = 1_000
const plainNames = new Set<string>()

function isPlain(name: string): boolean {
  if (plainNames.has(name)) return true
  if (!PLAIN_NAME.test(name)) return false
  if (plainNames.size < MOST_NAMES) plainNames.add(name)
  return true
}

/** Without its closing bracket. Undefined if the element is unusual. */
function startTagOf(tag: string, props: Props): string | undefined {
  if (!isPlain(tag)) return undefined
  let text = `<${tag}`
  for (const name in props) {
    const value = props[name]
    if (name === 'children' || value === undefined || value === null) continue
    if (!isPlain(name)) return undefined
    if (typeof value === 'string') text += ` ${name}="${escaped(value)}"`
    else if (typeof value === 'number') text += ` ${name}="${value}"`
    else if (typeof value === 'boolean') text += ` ${jsxAttr(name, value as never)}`.trimEnd()
    else return undefined
  }
  return text
}

/** Undefined if it holds something that must wait for its context, such as a component. */
function textOf(child: unknown): string | undefined {
  if (typeof child === 'string') return escaped(child)
  if (child instanceof Html) return child.text
  if (child === undefined || child === null || typeof child === 'boolean') return ''
  if (typeof child === 'number') return String(child)
  if (!Array.isArray(child)) return undefined
  let text = ''
  for (const item of child) {
    const part = textOf(item)
    if (part === undefined) return undefined
    text += part
  }
  return text
}

const sequence = (children: unknown[]): object => Fragment({ children } as Parameters<typeof Fragment>[0])

export function jsx(tag: Parameters<typeof honoJsx>[0], props: Props, key?: string): object {
  const start = typeof tag === 'string' ? startTagOf(tag, props) : undefined
  if (typeof tag !== 'string' || start === undefined) return honoJsx(tag, props, key)
  if (VOID_TAGS.has(tag)) return 'children' in props ? honoJsx(tag, props, key) : new Html(`${start}/>`)
  const content = textOf(props.children)
  if (content !== undefined) return new Html(`${start}>${content}</${tag}>`)
  // These two change how their descendants are written.
  if (tag === 'svg' || tag === 'head') return honoJsx(tag, props, key)
  return sequence([new Html(`${start}>`), props.children, new Html(`</${tag}>`)])
}

export { Fragment, jsx as jsxs, jsx as jsxDEV }
