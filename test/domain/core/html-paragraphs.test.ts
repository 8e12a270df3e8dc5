import { expect, it } from 'vitest'
import { htmlToParagraphs } from '../../../src/domain/core/html-paragraphs'

it.each([
  ['<h2>Scope</h2><p>One<br>two &amp; <b>th</b>ree</p>', ['Scope', 'One\ntwo & three']],
  ['<ol><li><p>A</p><ul><li>x</li></ul></li><li>B</li></ol>', ['1. A', '• x', '2. B']],
  ['<a href="https://a.example/?a=1&amp;b=2">Form</a>', ['Form (https://a.example/?a=1&b=2)']],
  ['<a href="mailto:a@example.com">a@example.com</a>', ['a@example.com']],
  ['<table><tr><td>A</td><td>1</td></tr><tr><td>B</td><td>2</td></tr></table>', ['A 1\nB 2']],
])('keeps the shape of %s', (html, paragraphs) => {
  expect(htmlToParagraphs(html)).toEqual(paragraphs)
})
