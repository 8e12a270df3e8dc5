import { crc32, deflateSync } from 'node:zlib'

function chunk(type, data) {
  const content = Buffer.concat([Buffer.from(type), data])
  const bytes = Buffer.concat([Buffer.alloc(4), content, Buffer.alloc(4)])
  bytes.writeUInt32BE(data.length)
  bytes.writeUInt32BE(crc32(content), bytes.length - 4)
  return bytes
}

/** A real, black PNG. With `pixels` it claims its size but holds that data instead. */
export function png(width = 8, height = 8, pixels = deflateSync(Buffer.alloc((width + 1) * height))) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  const signature = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a])
  return new Uint8Array(
    Buffer.concat([signature, chunk('IHDR', header), chunk('IDAT', pixels), chunk('IEND', Buffer.alloc(0))]),
  )
}
