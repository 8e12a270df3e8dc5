import type { FC } from 'hono/jsx'
import type { OwnPage } from '../../services/storefront/pages/schemas'
import { useView } from '../view'
import { part } from './part'
import { Prose } from './prose'

const Content = part('pageContent', ({ page }) => (
  <>
    <h1>{page.title}</h1>
    <Prose html={page.body} />
  </>
))

export const OwnPageView: FC<{ page: OwnPage }> = ({ page }) => (
  <article class="own-page">
    {!page.published && <p class="notice warning">{useView().t.staffPreview}</p>}
    <Content page={page} />
  </article>
)
