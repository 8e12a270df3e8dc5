import * as fc from 'fast-check'
import { raw } from 'hono/html'
import { createContext, useContext } from 'hono/jsx'
import { Fragment, jsx as honoJsx } from 'hono/jsx/jsx-runtime'
import { expect, it } from 'vitest'
import { jsx } from '../../../src/views/jsx/jsx-runtime'

const Named = createContext('nobody')
const Reader = ({ children }) => [useContext(Named), children]
const Later = async ({ children }) => [children]

const text = fc.string({ unit: fc.constantFrom(...`<>&"' a=/é`), maxLength: 6 })
const value = fc.oneof(text, fc.integer(), fc.constantFrom(true, false, null, undefined))
const names = [
  'class',
  'href',
  'hidden',
  'checked',
  'data-x',
  'viewBox',
  'strokeWidth',
  'className',
  'ref',
  'a"b',
  'a b',
]
const tags = ['p', 'a', 'img', 'input', 'button', 'form', 'svg', 'path', 'script', Fragment, Reader, Later, Named]

const { tree } = fc.letrec((tie) => ({
  child: fc.oneof(
    { maxDepth: 4 },
    value,
    text.map((html) => ({ html })),
    tie('tree'),
    fc.array(tie('child'), { maxLength: 3 }),
  ),
  tree: fc.record(
    {
      tag: fc.constantFrom(...tags),
      props: fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 3 }),
      // Alone in an `svg`, hono/jsx prints `true` and drops 0.
      children: tie('child').filter((child) => child !== true && child !== 0),
    },
    { requiredKeys: ['tag', 'props'] },
  ),
}))

function build(make, node) {
  if (Array.isArray(node)) return node.map((child) => build(make, child))
  if (typeof node !== 'object' || node === null) return node
  if ('html' in node) return raw(node.html)
  const { tag, props } = node
  return make(tag, { ...props, value: 'somebody', ...('children' in node && { children: build(make, node.children) }) })
}

it('writes the same HTML as hono/jsx, with text escaped and each component in its context', () =>
  fc.assert(
    fc.asyncProperty(tree, async (node) => {
      const [own, honos] = await Promise.all([jsx, honoJsx].map((make) => build(make, node).toString()))
      expect(String(own)).toBe(String(honos))
    }),
    { numRuns: 2000 },
  ))
