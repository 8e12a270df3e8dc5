import type { FC } from 'hono/jsx'
import { uploadNameOf } from '../../domain/catalog/uploads'
import { brandColors } from '../../domain/core/color'
import { absoluteUrl } from '../../domain/core/paths'
import type { Logo } from '../../services/catalog/images/schemas'
import type { View } from '../view'

const LOGO_BOX = { width: 220, height: 56 }

export function buttonStyle(color: string): string {
  const { fill, onFill } = brandColors(color).light
  return `display:inline-block;padding:12px 20px;border-radius:6px;background:${fill};color:${onFill};font-weight:600;text-decoration:none`
}

/** The logo as it was uploaded, since some mail programs lose the transparency of a resized copy. */
export const Masthead: FC<{ logo: Logo | null; view: View }> = ({ logo, view: { settings, paths, url } }) => {
  const style = `margin:0 0 24px;font-size:24px;font-weight:bold;color:${brandColors(settings.color).light.accent}`
  if (!logo) return <p style={style}>{settings.name}</p>
  const scale = Math.min(1, LOGO_BOX.width / logo.width, LOGO_BOX.height / logo.height)
  const [width, height] = [logo.width, logo.height].map((length) => Math.ceil(length * scale))
  return (
    <p style={style}>
      <img src={url.origin + paths.to(logo.url)} alt={settings.name} width={width} height={height} />
    </p>
  )
}

/** Nothing for an SVG, which many mail programs show as broken. */
export function thumbnailOf(imageUrl: string | null | undefined, { paths, url }: View): string | undefined {
  if (!imageUrl || /\.svg(?:\?|$)/i.test(imageUrl)) return undefined
  return absoluteUrl(url.origin, uploadNameOf(imageUrl, paths.base) ? `${imageUrl}?width=160` : imageUrl)
}

export const Pictured: FC<{ text: string; picture?: string }> = ({ text, picture }) =>
  picture ? (
    <table role="presentation" style="border-collapse:collapse">
      <tr>
        <td style="padding:0;width:68px;min-width:68px">
          <img src={picture} alt="" width={56} style="display:block;border-radius:6px" />
        </td>
        <td style="padding:0">{text}</td>
      </tr>
    </table>
  ) : (
    <span>{text}</span>
  )
