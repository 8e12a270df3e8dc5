// Makes the search box a combobox that lists products. It is loaded when the box is first used.
const PAUSE_MS = 150

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

function optionFor({ name, url, price, image, unavailable }, index) {
  const picture = image ? element('img', { src: image, alt: '' }) : element('i')
  const note = unavailable ? [' ', element('b', {}, unavailable)] : []
  const content = price ? [picture, element('span', {}, name), element('small', {}, price, ...note)] : [name]
  return element('a', { id: `suggestion-${index}`, role: 'option', href: url, tabIndex: -1 }, ...content)
}

export function suggestIn(input) {
  const list = element('div', { id: 'suggestions', role: 'listbox', ariaLabel: input.ariaLabel, hidden: true })
  const status = element('p', { role: 'status', className: 'visually-hidden' })
  input.form.after(list, status)
  Object.assign(input, { role: 'combobox', ariaAutoComplete: 'list', ariaExpanded: 'false', autocomplete: 'off' })
  input.setAttribute('aria-controls', list.id)
  let active
  let timer
  let pending

  function activate(option) {
    active = option
    for (const each of list.children) each.ariaSelected = String(each === option)
    if (option) input.setAttribute('aria-activedescendant', option.id)
    else input.removeAttribute('aria-activedescendant')
    option?.scrollIntoView({ block: 'nearest' })
  }

  function show(isOpen) {
    list.hidden = !isOpen
    input.ariaExpanded = String(isOpen)
    activate()
  }

  function stopWaiting() {
    clearTimeout(timer)
    pending?.abort()
  }

  async function load() {
    const q = input.value.trim()
    pending = new AbortController()
    const { signal } = pending
    try {
      // One letter says too little, except in a script such as Chinese.
      const isEnough = q.length > 1 || q > '\u2e80'
      const address = `${input.dataset.suggestions}?${new URLSearchParams({ q })}`
      const found = isEnough ? await (await fetch(address, { signal })).json() : { products: [], status: '' }
      list.replaceChildren(...(found.products.length > 0 ? [...found.products, found.all] : []).map(optionFor))
      status.textContent = found.status
    } catch {
      if (signal.aborted) return
      list.replaceChildren()
    }
    show(list.children.length > 0 && document.activeElement === input)
  }

  input.addEventListener('input', () => {
    stopWaiting()
    activate()
    timer = setTimeout(load, PAUSE_MS)
  })

  input.addEventListener('keydown', (event) => {
    if (event.isComposing) return
    if (event.key === 'Enter' && active) active.click()
    else if (event.key === 'Escape' && !list.hidden) {
      stopWaiting()
      show(false)
    } else if (['ArrowDown', 'ArrowUp'].includes(event.key) && list.children.length > 0) {
      if (list.hidden) show(true)
      if (event.key === 'ArrowDown') activate(active ? active.nextSibling : list.firstChild)
      else activate(active ? active.previousSibling : list.lastChild)
    } else return
    event.preventDefault()
  })

  input.addEventListener('blur', () => show(false))
  // Keeps the focus in the box, so that the list is still there when the click ends.
  list.addEventListener('mousedown', (event) => event.preventDefault())
  if (input.value !== input.defaultValue) load()
}
