import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { htmlToText } from '../../../src/domain/core/html'
import { sanitizeHtml } from '../../../src/domain/core/sanitize-html'
import { slugify } from '../../../src/domain/core/slug'

describe('a slug', () => {
  it.each([
    ['Crème Brûlée & Straße', 'creme-brulee-strasse'],
    ["Men's T-shirt (XL)", 'mens-t-shirt-xl'],
    ['قهوة عربية', 'قهوة-عربية'],
    ['绿茶', '绿茶'],
    ['हिन्दी', 'हिन्दी'],
    ['Йогурт', 'йогурт'],
    ['!!!', 'item'],
  ])('of %s is %s', (name, slug) => {
    expect(slugify(name)).toBe(slug)
  })

  it('is never empty, too long or unfit for an address', async () => {
    const property = fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (name) => {
      const slug = slugify(name)
      expect(slug).toMatch(/^[^-\s/?#.](?:[^\s/?#.]*[^-\s/?#.])?$/u)
      expect(slug.length).toBeLessThanOrEqual(100)
      expect(decodeURIComponent(encodeURIComponent(slug))).toBe(slug)
    })
    await fc.assert(property, { seed: 2, numRuns: 300 })
  })
})

describe('sanitized HTML', () => {
  it.each([
    ['<p style="color:red" onclick="x()">Hi</p>', '<p>Hi</p>'],
    ['a<script>x()</script><style>p{}</style><iframe src="/">b</iframe>c', 'ac'],
    [
      '<a href="javascript:x()">a</a><a href="https://example.com/?a=1&amp;b=2">b</a>',
      '<a>a</a><a href="https://example.com/?a=1&amp;b=2">b</a>',
    ],
    ['<img src="/a.png" onerror="x()">', '<img alt="" src="/a.png">'],
    ['</div></main><b>open', '<b>open</b>'],
    ['<h1>Title</h1>', '<h2>Title</h2>'],
    ['1 < 2 and 3 > 2, a<b', '1 &lt; 2 and 3 &gt; 2, a&lt;b'],
  ])('makes %s into %s', (html, clean) => {
    expect(sanitizeHtml(html)).toBe(clean)
  })

  it('is not changed by being sanitized again', async () => {
    const piece = fc.constantFrom(
      '<p>',
      '</p>',
      '<b',
      '>',
      '<a href="/x?a&amp;b" title="&lt;&quot;&amp;lt;">',
      '</a>',
      '<img src=/y alt>',
      '<script>',
      '</script>',
      '<!--',
      '-->',
      '&',
      '"',
      'text',
      '<br/>',
      ' ',
    )
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const clean = sanitizeHtml(pieces.join(''))
      expect(sanitizeHtml(clean)).toBe(clean)
      expect(clean).not.toMatch(/<script/i)
    })
    await fc.assert(property, { seed: 3, numRuns: 1000 })
  })

  it('gives its words as text', () => {
    expect(htmlToText('<p>Caf&eacute; &amp; <b>t</b>ea</p><p>&#8364;5</p>')).toBe('Café & tea €5')
  })
})
