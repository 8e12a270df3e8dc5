import { crc32, deflateSync } from 'node:zlib'
import { ADMIN_KEY } from './shop'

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

/** Posts bytes or a FormData to the API as the operator. */
export function upload(shop, path, body, headers = {}) {
  return shop.request(`${shop.basePath}/api/v1${path}`, {
    method: 'POST',
    body,
    headers: {
      Authorization: `Bearer ${ADMIN_KEY}`,
      ...(!(body instanceof FormData) && { 'Content-Type': 'image/png' }),
      ...headers,
    },
  })
}

export async function storedKeys(shop) {
  return (await shop.env.FILES.list({ prefix: `${shop.host}/` })).objects.map(({ key }) => key)
}
