import type { FC } from 'hono/jsx'
import type { FieldError } from '../domain/errors'
import { useView } from './view'

/** An RFC 9457 problem document. */
export type Problem = {
  type: string
  title: string
  status: number
  code: string
  detail: string
  errors?: FieldError[]
}

export const ErrorMessage: FC<{ problem: Problem }> = ({ problem }) => {
  const { paths, t } = useView()
  return (
    <section class="empty">
      <h1>{problem.title}</h1>
      <p>{problem.detail}</p>
      <a class="button" href={paths.home()}>
        {t.backToShop}
      </a>
    </section>
  )
}

/** For when the layout cannot be shown, because the database or the configuration is what failed. */
export const BareErrorPage: FC<{ problem: Problem }> = ({ problem }) => (
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta name="color-scheme" content="light dark" />
      <link rel="icon" href="data:," />
      <title>{problem.title}</title>
    </head>
    <body>
      <main>
        <h1>{problem.title}</h1>
        <p>{problem.detail}</p>
      </main>
    </body>
  </html>
)
