import type { Child, FC } from 'hono/jsx'
import { Icon } from '../components/icon'
import { useView } from '../view'

/** A titled row of a page, with a link to more of the same. */
export const Shelf: FC<{ title: string; more?: string; children?: Child }> = ({ title, more, children }) => (
  <section class="shelf">
    <header>
      <h2>{title}</h2>
      {more && (
        <a href={more}>
          {useView().t.viewAll}
          <span class="visually-hidden">: {title}</span> <Icon name="arrow" />
        </a>
      )}
    </header>
    {children}
  </section>
)

export const Pager: FC<{ next: string | null }> = ({ next }) => {
  const { t, url } = useView()
  if (!next && !url.searchParams.get('cursor')) return null
  const pageAt = (cursor: string | null): string => {
    const target = new URL(url)
    target.searchParams.delete('cursor')
    if (cursor) target.searchParams.set('cursor', cursor)
    return target.pathname + target.search
  }
  return (
    <nav class="actions pager" aria-label={t.pagination}>
      {url.searchParams.get('cursor') && (
        <a class="button secondary" href={pageAt(null)}>
          {t.firstPage}
        </a>
      )}
      {next && (
        <a class="button" href={pageAt(next)} rel="next">
          {t.nextPage} <Icon name="arrow" />
        </a>
      )}
    </nav>
  )
}
