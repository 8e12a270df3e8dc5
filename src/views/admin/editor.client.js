// A visual editor over a textarea, which remains what the form sends. The server sanitizes that in any case.

const FORMATS = [
  ['Bold', () => document.execCommand('bold')],
  ['Italic', () => document.execCommand('italic')],
  [
    'Heading',
    () => document.execCommand('formatBlock', false, document.queryCommandValue('formatBlock') === 'h2' ? 'p' : 'h2'),
  ],
  ['List', () => document.execCommand('insertUnorderedList')],
  [
    'Link',
    () => {
      const address = prompt('Address to link to (empty removes the link)')
      if (address !== null) document.execCommand(address ? 'createLink' : 'unlink', false, address)
    },
  ],
]

function toolbarButton(label, act) {
  const button = Object.assign(document.createElement('button'), {
    type: 'button',
    className: 'button secondary',
    textContent: label,
  })
  button.addEventListener('click', act)
  return button
}

function addEditor(source) {
  const editor = Object.assign(document.createElement('div'), {
    className: 'editor',
    contentEditable: 'true',
    role: 'textbox',
    ariaMultiLine: 'true',
    ariaLabel: `${source.labels[0].textContent}, formatted`,
  })
  const hasMarkup = () => /<[a-z]/i.test(source.value)
  const formats = FORMATS.map(([label, apply]) =>
    toolbarButton(label, () => {
      editor.focus()
      apply()
    }),
  )
  const toggle = toolbarButton('', () => show(editor.hidden))
  function show(isVisual) {
    if (isVisual) editor.setHTML(hasMarkup() ? source.value : source.value.replaceAll('\n', '<br>'), { sanitizer: {} })
    for (const part of [editor, ...formats]) part.hidden = !isVisual
    source.hidden = isVisual
    toggle.textContent = isVisual ? 'Edit as HTML' : 'Edit visually'
  }
  editor.addEventListener('input', () => {
    source.value = editor.innerHTML
  })
  editor.addEventListener('paste', (event) => {
    event.preventDefault()
    document.execCommand('insertText', false, event.clipboardData.getData('text/plain'))
  })
  const toolbar = Object.assign(document.createElement('div'), { className: 'cluster formatting' })
  toolbar.append(...formats, toggle)
  source.before(toolbar, editor)
  // A form that has come back holds what was typed, which has not been sanitized yet.
  show(hasMarkup() && !source.form.querySelector('.notice.error'))
}

if (Element.prototype.setHTML) {
  document.execCommand('defaultParagraphSeparator', false, 'p')
  for (const source of document.querySelectorAll('[data-rich-text]:enabled')) addEditor(source)
}
