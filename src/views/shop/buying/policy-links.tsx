import type { FC } from 'hono/jsx'
import { closestIn } from '../../../domain/core/translations'
import { translationFor } from '../../../domain/storefront/language-addresses'
import type { PolicyPage } from '../../../services/storefront/pages/policy-pages'
import { useView } from '../../view'

/** Each opens in a new tab, which keeps what was typed even without JavaScript. */
export const PolicyLinks: FC<{ pages?: PolicyPage[] }> = ({ pages = [] }) => {
  const { t, paths, audience, settings } = useView()
  if (pages.length === 0) return null
  return (
    <p class="hint policies">
      {t.checkout.policies}
      {pages.map((page, index) => [
        index > 0 ? ' · ' : ' ',
        <a href={paths.page(page)} target="_blank" rel="noopener">
          {closestIn(page.translatedTitles, translationFor(audience.language, settings)) ?? page.title}
          <span class="visually-hidden">{` (${t.checkout.newTab})`}</span>
        </a>,
      ])}
    </p>
  )
}
