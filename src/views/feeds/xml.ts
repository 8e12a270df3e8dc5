export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' }
// biome-ignore lint/suspicious/noControlCharactersInRegex: XML cannot hold them, even escaped
const SPECIAL = /[&<>\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]/g

/** An element that holds text, or nothing where there is no text. */
export function element(name: string, text: string | null | undefined): string {
  return text ? `<${name}>${text.replace(SPECIAL, (character) => ESCAPES[character] ?? ' ')}</${name}>` : ''
}
