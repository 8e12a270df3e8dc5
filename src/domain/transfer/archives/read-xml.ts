import { Parser } from 'htmlparser2'
import { unpack, unreadableArchive, type ZipEntry } from './zip'

const DEEPEST = 100

/** Tags are named without their namespace. `text` is told the innermost tag. */
export type XmlListener = {
  open?(tag: string, attributes: Record<string, string>): void
  text?(text: string, tag: string): void
  close?(tag: string): void
}

/** Pauses after each part, so that the caller can pass on what it has gathered. */
export function* streamXml(entry: ZipEntry, mostBytes: number, listener: XmlListener): Generator<void> {
  const path: string[] = []
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const tag = name.slice(name.indexOf(':') + 1)
        if (path.push(tag) > DEEPEST) throw unreadableArchive()
        listener.open?.(tag, attributes)
      },
      // `rPh` holds the pronunciation of Japanese text, which is no part of the cell.
      ontext: (text) => path.at(-2) === 'rPh' || listener.text?.(text, path.at(-1) ?? ''),
      onclosetag() {
        const tag = path.pop() ?? ''
        listener.close?.(tag)
      },
    },
    { xmlMode: true },
  )
  const decoder = new TextDecoder()
  for (const chunk of unpack(entry, mostBytes)) {
    parser.write(decoder.decode(chunk, { stream: true }))
    yield
  }
  if (path.length > 0) throw unreadableArchive()
}

export function readXml(entry: ZipEntry | undefined, mostBytes: number, listener: XmlListener): void {
  if (entry) Array.from(streamXml(entry, mostBytes, listener))
}
