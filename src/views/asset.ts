export type Asset = { name: string; type: string; text: string; readonly path: string }

const TYPES: Record<string, string> = {
  css: 'text/css; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  svg: 'image/svg+xml',
}

/** FNV-1a, because the platform's digests are asynchronous and a layout is not. */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return (hash >>> 0).toString(36)
}

/** A file that travels in the bundle. Its path changes with its content, so that browsers can keep it for good. */
export function asset(folder: string, name: string, text: string): Asset {
  let path: string | undefined
  return {
    name,
    text,
    type: TYPES[name.slice(name.lastIndexOf('.') + 1)] ?? 'text/plain',
    get path(): string {
      path ??= `${folder}/${name}?v=${fingerprint(text)}`
      return path
    },
  }
}
