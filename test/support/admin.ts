import { DomUtils, parseDocument } from 'htmlparser2'
import { decodeEntities } from '../../src/domain/core/html'

const within = (parent, ...names) => DomUtils.findAll(({ name }) => names.includes(name), parent.children)

/** Undefined for a control that a browser leaves out. */
function sentBy(control) {
  const { type = '', value = '', checked } = control.attribs
  if (control.name === 'textarea') return { value: DomUtils.textContent(control) }
  if (control.name === 'select') {
    const options = within(control, 'option')
    const chosen = options.findLast(({ attribs }) => 'selected' in attribs) ?? options[0]
    return { value: chosen && (chosen.attribs.value ?? '') }
  }
  return (/checkbox|radio/.test(type) ? checked !== undefined : type !== 'file') ? { value } : undefined
}

/** The page's forms, each with what a browser would send if nothing were changed. */
async function formsOf(page) {
  const forms = within(parseDocument(page.text), 'form').filter(({ attribs }) => attribs.method === 'post')
  return forms.map((form) => {
    const fields = {}
    for (const control of within(form, 'input', 'select', 'textarea')) {
      const [{ name = '' }, sent] = [control.attribs, sentBy(control)]
      if (sent) fields[name] = name in fields ? [fields[name], sent.value].flat() : sent.value
    }
    return { action: form.attribs.action ?? '', fields }
  })
}

/** The fields of the first form that posts to an address. */
export async function formOn(page, action) {
  const forms = await formsOf(page)
  const form = forms.find((one) => one.action === action)
  if (!form) throw new Error(`No form posts to ${action}, only to ${forms.map((one) => one.action)} (${page.status})`)
  return form.fields
}

/** Opens a page and sends its form with some fields changed. An empty list unticks a checkbox. */
export async function fillIn(visitor, path, changes = {}, action = path) {
  return visitor.post(action, { ...(await formOn(await visitor.get(path), action)), ...changes })
}

/** The words of a page's main part. */
export function wordsOf(page) {
  const main = page.text.slice(page.text.indexOf('<main'))
  return decodeEntities(main.replace(/<[^>]*>/g, ' ')).replace(/\s+/g, ' ')
}

/** The names of the rows of a page's tables. */
export function rowsOf(page) {
  return [...page.text.matchAll(/<th scope="row">.*?<a [^>]*>(.*?)<\/a>/g)].map(([, name]) => decodeEntities(name))
}

export function errorBeside(page, field) {
  const [, message] = new RegExp(` id="[^"]*-${field}-error">(.*?)</p>`).exec(page.text) ?? []
  return message && decodeEntities(message)
}

/** Where a link with this `rel` leads. */
export function linkOf(page, rel) {
  const [, href] = new RegExp(`rel="${rel}" href="([^"]*)"`).exec(page.text) ?? []
  return href && decodeEntities(href)
}
