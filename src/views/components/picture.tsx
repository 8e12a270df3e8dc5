import type { FC } from 'hono/jsx'
import { IMAGE_WIDTHS, uploadNameOf } from '../../domain/catalog/uploads'
import type { Image } from '../../services/catalog/products/schemas'
import { useView } from '../view'
import { Icon } from './icon'

type PictureProps = {
  /** Its `url` is as services give it: with the base path. */
  image: (Pick<Image, 'url'> & Partial<Image>) | null | undefined
  /** How wide it is shown, such as `5rem`. */
  sizes: string
  /** Replaces the image's own. Empty where the text beside it says the same. */
  alt?: string
  /** For what shows without scrolling. */
  eager?: boolean
}

function sourcesOf(url: string, width: number): string {
  // Copies are never enlarged, so the first that is wide enough has the original's width.
  const last = IMAGE_WIDTHS.findIndex((candidate) => candidate >= width)
  const widths = last < 0 ? IMAGE_WIDTHS : IMAGE_WIDTHS.slice(0, last + 1)
  return widths.map((candidate) => `${url}?width=${candidate} ${Math.min(candidate, width)}w`).join(', ')
}

export const Picture: FC<PictureProps> = ({ image, sizes, alt, eager }) => {
  if (!image) {
    return (
      <span class="no-picture">
        <Icon name="picture" />
      </span>
    )
  }
  const { url, width, height } = image
  const srcset = width && uploadNameOf(url, useView().paths.base) ? sourcesOf(url, width) : undefined
  return (
    <img
      src={url}
      srcset={srcset}
      sizes={srcset && sizes}
      alt={alt ?? image.alt ?? ''}
      width={width ?? undefined}
      height={height ?? undefined}
      loading={eager ? undefined : 'lazy'}
      fetchpriority={eager ? 'high' : undefined}
    />
  )
}
