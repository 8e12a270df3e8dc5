import { raw } from 'hono/html'
import type { FC } from 'hono/jsx'
import type { FieldError } from '../domain/core/errors'
import type { Messages, Translation } from './languages'
import { translateError } from './languages/errors'
import styles from './styles/failure.css'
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

export function errorTitle({ status }: Problem, t: Messages): string {
  const titles: Record<number, string> = { 403: t.forbiddenTitle, 404: t.notFoundTitle, 429: t.tooManyTitle }
  return titles[status] ?? (status >= 500 ? t.failedTitle : t.refusedTitle)
}

export const ErrorMessage: FC<{ problem: Problem; inAdmin: boolean }> = ({ problem, inAdmin }) => {
  const { paths, t, explain } = useView()
  return (
    <section class="empty">
      <span class="error-status">{problem.status}</span>
      <h1>{errorTitle(problem, t)}</h1>
      <p>
        {explain(problem.detail)} {problem.status === 404 && t.notFoundAdvice}
      </p>
      <div class="actions">
        <a class="button" href={inAdmin ? paths.admin() : paths.home()}>
          {inAdmin ? 'Back to the admin' : t.backToShop}
        </a>
        {!inAdmin && (
          <a class="button secondary" href={paths.products()}>
            {t.allProducts}
          </a>
        )}
      </div>
    </section>
  )
}

type BareProps = { problem: Problem; translation: Translation; nonce: string; home?: string }

/** For when the layout cannot be shown, because the database or the configuration is what failed. */
export const BareErrorPage: FC<BareProps> = ({ problem, translation, nonce, home }) => {
  const { language, direction, t } = translation
  const title = errorTitle(problem, t)
  return (
    <html lang={language} dir={direction}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <link rel="icon" href="data:," />
        <title>{title}</title>
        <style nonce={nonce}>{raw(styles)}</style>
      </head>
      <body>
        <main>
          <span>{problem.status}</span>
          <h1>{title}</h1>
          <p>{translateError(problem.detail, t)}</p>
          {home && <a href={home}>{t.backToShop}</a>}
        </main>
      </body>
    </html>
  )
}
