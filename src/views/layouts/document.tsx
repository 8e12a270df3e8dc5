import type { Child, FC } from 'hono/jsx'
import type { PageMeta } from '../page'
import { useView } from '../view'

export const Document: FC<PageMeta & { children?: Child }> = ({ title, description, noIndex, head, children }) => {
  const { language, direction, settings } = useView()
  return (
    <html lang={language} dir={direction}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title.endsWith(settings.name) ? title : `${title} – ${settings.name}`}</title>
        {description && <meta name="description" content={description} />}
        {noIndex && <meta name="robots" content="noindex" />}
        {head}
      </head>
      <body>{children}</body>
    </html>
  )
}
