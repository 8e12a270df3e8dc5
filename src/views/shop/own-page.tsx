import { raw } from 'hono/html'
import type { FC } from 'hono/jsx'
import type { OwnPage } from '../../services/storefront/pages/schemas'
import { useView } from '../view'

export const OwnPageView: FC<{ page: OwnPage }> = ({ page }) => (
  <article class="own-page">
    {!page.published && <p class="notice warning">{useView().t.staffPreview}</p>}
    <h1>{page.title}</h1>
    <div class="prose">{raw(page.body)}</div>
  </article>
)
