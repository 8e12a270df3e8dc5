import { Inflate } from 'fflate'
import { ShopError, tooLarge } from '../../core/errors'

const END_OF_DIRECTORY = 0x06054b50
const DIRECTORY_ENTRY = 0x02014b50
const IN_ZIP64_FIELD = 0xffffffff
// Deflate packs about 1,000 to 1 at best, so no slice unpacks to more than 4 MB.
const SLICE_BYTES = 4_096

export type ZipEntry = { name: string; isEncrypted: boolean; method: number; packed: Uint8Array }

export function unreadableArchive(
  reason = 'This is not a CSV file, and as a workbook or ZIP archive it is damaged or cut off.',
): ShopError {
  const cure = 'Open it in your spreadsheet, save it as "CSV UTF-8" and import that file.'
  return new ShopError(415, 'not_csv', `${reason} ${cure}`)
}

/** The unpacked size, the packed size and the offset. Those that do not fit 32 bits follow in an extra field. */
function measuresAt(view: DataView, entry: number, extras: number): number[] {
  const end = extras + view.getUint16(entry + 30, true)
  let field = extras
  while (field < end && view.getUint16(field, true) !== 1) field += 4 + view.getUint16(field + 2, true)
  let taken = 0
  return [24, 20, 42]
    .map((at) => view.getUint32(entry + at, true))
    .map((value) => (value === IN_ZIP64_FIELD ? Number(view.getBigUint64(field + 4 + 8 * taken++, true)) : value))
}

function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let end = bytes.length - 22
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) end--
  let at = view.getUint32(end + 16, true)
  if (at === IN_ZIP64_FIELD) at = Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true))
  const entries: ZipEntry[] = []
  while (view.getUint32(at, true) === DIRECTORY_ENTRY && entries.length < 0xffff) {
    const extras = at + 46 + view.getUint16(at + 28, true)
    const [, size = 0, offset = 0] = measuresAt(view, at, extras)
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true)
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + 46, extras)),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      packed: bytes.subarray(start, start + size),
    })
    at = extras + view.getUint16(at + 30, true) + view.getUint16(at + 32, true)
  }
  return entries
}

/** Lists an archive without unpacking any of it. fflate's own readers either unpack an entry whole or guess its end. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  try {
    return readDirectory(bytes)
  } catch (error) {
    throw error instanceof RangeError ? unreadableArchive() : error
  }
}

export function unpacksTooLarge(what: string, mostBytes: number): ShopError {
  return tooLarge(`${what} unpacks to more than the limit of ${mostBytes / 1_000_000} MB. Split it into several files.`)
}

/** Counts what really comes out, since the size that an archive states may be false. */
export function* unpack({ name, isEncrypted, method, packed }: ZipEntry, mostBytes: number): Generator<Uint8Array> {
  if (isEncrypted) throw unreadableArchive('The archive is protected by a password.')
  if (method !== 0 && method !== 8) throw unreadableArchive('The archive is packed in a way that the shop cannot read.')
  const ready: Uint8Array[] = []
  const inflate = new Inflate((chunk) => ready.push(chunk))
  let total = 0
  for (let at = 0; at < packed.length; at += SLICE_BYTES) {
    const slice = packed.subarray(at, at + SLICE_BYTES)
    try {
      if (method === 0) ready.push(slice)
      else inflate.push(slice, at + SLICE_BYTES >= packed.length)
    } catch {
      throw unreadableArchive()
    }
    for (const chunk of ready.splice(0)) {
      total += chunk.length
      if (total > mostBytes) throw unpacksTooLarge(`"${name.slice(-100)}"`, mostBytes)
      yield chunk
    }
  }
}
