import { decodeEntities } from '../../src/domain/core/html'

/** The page's forms, each with what a browser would send if nothing were changed. */
async function formsOf(page) {
  const forms = []
  let open
  const attribute = (element, name) => decodeEntities(element.getAttribute(name) ?? '')
  const add = (element, value) => {
    open = { name: attribute(element, 'name'), value }
    forms.at(-1)?.controls.push(open)
  }
  const rewriter = new HTMLRewriter()
    .on('form[method=post]', {
      element: (form) => void forms.push({ action: attribute(form, 'action'), controls: [] }),
    })
    .on('form[method=post] input', {
      element(input) {
        const type = attribute(input, 'type')
        const isSent = /checkbox|radio/.test(type) ? input.hasAttribute('checked') : type !== 'file'
        if (isSent) add(input, attribute(input, 'value'))
      },
    })
    .on('form[method=post] select', { element: (select) => add(select, undefined) })
    .on('form[method=post] select option', {
      element(option) {
        if (open.value === undefined || option.hasAttribute('selected')) open.value = attribute(option, 'value')
      },
    })
    .on('form[method=post] textarea', {
      element: (area) => add(area, ''),
      text(chunk) {
        open.value += chunk.text
        if (chunk.lastInTextNode) open.value = decodeEntities(open.value)
      },
    })
  await rewriter.transform(new Response(page.text)).text()
  return forms.map(({ action, controls }) => {
    const fields = {}
    for (const { name, value } of controls) fields[name] = name in fields ? [fields[name], value].flat() : value
    return { action, fields }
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
