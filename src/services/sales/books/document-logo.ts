import { uploadNameOf } from '../../../domain/catalog/uploads'
import { imageStoreOf } from '../../catalog/images/store-upload'
import type { Shop } from '../../core/shop'
import type { StoredDocument } from './stored-document'

export type PrintableLogo = { format: 'png' | 'jpg'; bytes: Uint8Array }

// A PNG is unpacked to go into a PDF, and the PDF has to fit in an email.
const SMALL_PIXELS = 250_000
const MOST_PIXELS = 4_000_000
const MOST_BYTES = 1_500_000
const PRINTED_WIDTH = 480

async function readLogo(shop: Shop, name: string, pixels: number): Promise<PrintableLogo> {
  const { imageSize } = await import('image-size')
  const store = imageStoreOf(shop)
  const file = await store.original(name)
  if (!file) throw new Error('Its file is gone.')
  const bytes = await new Response(file.body as BodyInit).bytes()
  const format = (['png', 'jpg'] as const).find((extension) => name.endsWith(`.${extension}`))
  const original = format && bytes.length <= MOST_BYTES && pixels <= MOST_PIXELS ? { format, bytes } : undefined
  // A PDF ignores the note with which a camera turns a picture.
  if (original && pixels <= SMALL_PIXELS && (imageSize(bytes).orientation ?? 1) === 1) return original
  try {
    return { format: 'png', bytes: await store.toPng(bytes, PRINTED_WIDTH) }
  } catch (error) {
    if (original) return original
    throw error
  }
}

/** The logo that a document was issued with, in a format that a PDF can hold. A PDF goes without one that has none. */
export async function printableLogo(
  shop: Shop,
  { content: { logo } }: StoredDocument,
): Promise<PrintableLogo | undefined> {
  const name = logo && uploadNameOf(logo.url)
  if (!name) return undefined
  return readLogo(shop, name, logo.width * logo.height).catch((error: unknown) => {
    shop.log('warn', 'logo left out of a PDF', { name, error })
    return undefined
  })
}
