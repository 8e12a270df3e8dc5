import type { Resizer } from '../../integrations/bindings'

// A small file can unpack to a picture that fills the memory. Cloudflare's limit is the same.
const MOST_PIXELS = 100_000_000

/** sharp works in threads of its own, and is loaded for the first picture. */
export const resizer: Resizer = {
  input: (stream) => ({
    transform: ({ width, height }) => ({
      async output({ format, quality, anim = true }) {
        const { default: sharp } = await import('sharp')
        const picture = sharp(await new Response(stream).bytes(), { animated: anim, limitInputPixels: MOST_PIXELS })
          .autoOrient()
          .resize({ width, height, fit: 'inside', withoutEnlargement: true })
        const bytes = await (format === 'image/png' ? picture.png() : picture.webp({ quality })).toBuffer()
        return { response: () => new Response(bytes, { headers: { 'Content-Type': format } }) }
      },
    }),
  }),
}
