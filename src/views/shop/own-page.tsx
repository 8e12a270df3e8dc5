import { raw } from 'hono/html'
import type { FC } from 'hono/jsx'
import type { OwnPage } from '../../services/storefront/pages/schemas'
import { useView } from '../view'
import { part } from './part'

const Content = part('pageContent', ({ page }) => (
  <>
    <h1>{page.title}</h1>
    <div class="prose">{raw(page.body)}</div>
  </>
))

export const OwnPageView: FC<{ page: OwnPage }> = ({ page }) => (
  <article class="own-page">
    {!page.published && <p class="notice warning">{useView().t.staffPreview}</p>}
    <Content page={page} />
  </article>
)
