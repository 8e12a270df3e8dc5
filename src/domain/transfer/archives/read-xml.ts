import { Parser } from 'htmlparser2'
import { letOthersRun } from '../let-others-run'
import { unpack, unreadableArchive, type ZipEntry } from './zip'

const DEEPEST = 100
const BYTES_PER_TURN = 64 * 1024

/** Tags are named without their namespace. `text` is told the innermost tag. */
export type XmlListener = {
  open?(tag: string, attributes: Record<string, string>): void
  text?(text: string, tag: string): void
  close?(tag: string): void
}

/** Pauses after each part, so that the caller can pass on what it has gathered. */
export async function* streamXml(entry: ZipEntry, mostBytes: number, listener: XmlListener): AsyncGenerator<void> {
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
  let inTurn = 0
  for (const chunk of unpack(entry, mostBytes)) {
    for (let at = 0; at < chunk.length; at += BYTES_PER_TURN) {
      const part = chunk.subarray(at, at + BYTES_PER_TURN)
      parser.write(decoder.decode(part, { stream: true }))
      yield
      inTurn += part.length
      if (inTurn < BYTES_PER_TURN) continue
      inTurn = 0
      await letOthersRun()
    }
  }
  if (path.length > 0) throw unreadableArchive()
}

export async function readXml(entry: ZipEntry | undefined, mostBytes: number, listener: XmlListener): Promise<void> {
  if (entry) await Array.fromAsync(streamXml(entry, mostBytes, listener))
}
