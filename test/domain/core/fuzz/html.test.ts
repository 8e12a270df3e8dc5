import { expect, it } from 'vitest'
import { htmlToText } from '../../../../src/domain/core/html'
import { sanitizeHtml } from '../../../../src/domain/core/sanitize-html'
import { longText } from '../../../../src/services/core/fields'
import { fuzz, textOf } from './fuzz'

const markup = textOf([
  ...'<p> </p> <b> </b> <h1> </h1> <br/> <table> <td <a <img </a> <script> </script> <svg> </svg> <title> <xmp>'.split(
    ' ',
  ),
  ...'<math> <textarea> <noscript> <plaintext> <!-- --> <![CDATA[ ]]> <? </ < > /> / = " \' ` & # ; text'.split(' '),
  ...'javascript: java&#x09;script: &#106;avascript: data: https://a.example/ &#38; &#0; &#xffff; &#xd800; &quot; 39'.split(
    ' ',
  ),
  ...[' ', '\n', ' href=', ' src=', ' onerror=', ' style=', '<a href="', '<a title="', '<img alt="', '">', '">'],
])

/** As another parser sees it, which follows the rules that browsers do. */
async function elementsOf(html) {
  const elements = []
  const element = ({ tagName, attributes }) => void elements.push({ tagName, attributes: [...attributes] })
  await new HTMLRewriter().on('*', { element }).transform(new Response(html)).text()
  return elements
}

it('lets no script through, and leaves nothing open that would swallow the page', () =>
  fuzz(markup, async (html) => {
    const elements = await elementsOf(`${sanitizeHtml(html)}<footer>`)
    expect(elements.pop().tagName).toBe('footer')
    for (const { tagName, attributes } of elements) {
      expect(tagName).toMatch(/^(?:p|b|h2|br|table|td|a|img)$/)
      for (const [name, value] of attributes) {
        expect(name).toMatch(/^(?:href|src|alt|title)$/)
        if (name === 'href' || name === 'src') expect(value).toMatch(/^(?:https:\/\/|[/#])/)
      }
    }
  }))

it('gives HTML that can be saved again and does not change then', () => {
  const field = longText(10_000)
  return fuzz(
    markup.filter((html) => field.safeParse(html).success),
    (html) => {
      const clean = sanitizeHtml(html)
      expect(sanitizeHtml(field.parse(clean))).toBe(clean)
    },
    3_000,
  )
})

it('loses nothing of a text that has signs but no tags', () =>
  fuzz(textOf(['a', '1', '<', ' ', '"', "'", '=', '/', '!', '?']), (typed) => {
    const text = typed.replace(/[>&]/g, '')
    expect(htmlToText(sanitizeHtml(text))).toBe(text.replace(/\s+/g, ' ').trim())
  }))

it.each([
  ['<p>a<b and <i>c</i></p>', '<p>a&lt;b and <i>c</i></p>'],
  ['<a href="/x>Lamp</a>', '&lt;a href="/x&gt;Lamp&lt;/a&gt;'],
  ['a<svg/>b<object>c', 'abc'],
  ['a<script>b', 'a'],
  ['<a href="/?a=1&#038;b=2" href="/c">d</a>', '<a href="/?a=1&b=2">d</a>'],
])('makes %s into %s', (html, clean) => {
  expect(sanitizeHtml(html)).toBe(clean)
})
