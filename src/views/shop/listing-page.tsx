import type { FC } from 'hono/jsx'
import { withQuery } from '../../domain/core/paths'
import { PRODUCT_SORTS } from '../../services/catalog/products/product-filter'
import { Icon } from '../components/icon'
import type { PageMeta } from '../page'
import { useView, type View } from '../view'
import { Breadcrumbs } from './breadcrumbs'
import { CategoryIntro } from './category-intro'
import { Filters } from './filters'
import { isAmong, type Listing, refined, valuesOf } from './listing'
import { part } from './part'
import { ProductGrid } from './product-grid'
import { Pager } from './section'
import { namesOf, Shared, searchListing } from './seo'

type Props = { listing: Listing }
type Chip = { label: string; without: string }

export function listingMeta(listing: Listing): PageMeta {
  const { title, path, list, query, category } = listing
  const isPlain = refined(listing, {}) === path && list.data.length > 0
  const canonical = withQuery(path, { cursor: isPlain ? query.cursor : undefined })
  const own = category && !query.q ? searchListing(category, title, category.description) : undefined
  const meta = { title: own?.title ?? title, description: own?.description || namesOf(list.data) }
  const image = category?.image ?? list.data[0]?.images[0]
  return { ...meta, noIndex: !isPlain, head: <Shared {...meta} path={canonical} image={image} /> }
}

/** A filter names an option in the original's words. */
function optionLabel({ list }: Listing, chosen: string): string {
  const labels = list.facets?.options.flatMap(({ name, label, values }) =>
    values
      .filter((one) => (label ?? one.label) && isAmong([chosen], `${name}:${one.value}`))
      .map((one) => `${label ?? name}: ${one.label ?? one.value}`),
  )
  return labels?.[0] ?? chosen.replace(':', ': ')
}

function chipsOf(listing: Listing, { t, money }: View): Chip[] {
  const { minPrice, maxPrice, inStock } = listing.query
  const chips = ['category', 'manufacturer', 'option', 'tag'].flatMap((name) =>
    valuesOf(listing, name).map((value, index, values) => ({
      label: name === 'option' ? optionLabel(listing, value) : value,
      without: refined(listing, { [name]: values.toSpliced(index, 1) }),
    })),
  )
  const add = (name: string, label: string): number =>
    chips.push({ label, without: refined(listing, { [name]: null }) })
  if (minPrice !== undefined) add('minPrice', t.priceStartingAt(money(minPrice)))
  if (maxPrice !== undefined) add('maxPrice', t.priceUpTo(money(maxPrice)))
  if (inStock !== undefined) add('inStock', inStock ? t.inStock : t.soldOut)
  return chips
}

const SortMenu: FC<Props> = ({ listing }) => {
  const { t } = useView()
  const { q, sort } = listing.query
  const isOffered: Record<string, boolean> = { featured: Boolean(listing.isArranged), relevance: Boolean(q) }
  const sorts = PRODUCT_SORTS.filter((name) => isOffered[name] ?? true)
  const current = sorts.find((name) => name === (sort ?? (q ? 'relevance' : 'featured'))) ?? 'newest'
  return (
    <details class="sort">
      <summary id="sort">
        <span class="muted">{t.sortBy}</span> {t.sortNames[current]}
      </summary>
      <div>
        {sorts.map((name) => (
          <a
            href={refined(listing, { sort: name })}
            rel="nofollow"
            aria-current={name === current ? 'true' : undefined}
          >
            {t.sortNames[name]}
          </a>
        ))}
      </div>
    </details>
  )
}

const NothingFound: FC<Props & { isFiltered: boolean }> = ({ listing, isFiltered }) => {
  const { t, paths } = useView()
  const advice = listing.query.q ? t.searchAdvice : t.nothingHereYet
  return (
    <div class="empty">
      <h2>{t.noProductsFound}</h2>
      <p>{isFiltered ? t.filterAdvice : advice}</p>
      <a class="button secondary" href={paths.products()}>
        {t.allProducts}
      </a>
    </div>
  )
}

const Correction: FC<Props> = ({ listing }) => {
  const { t } = useView()
  const typed = listing.list.correction?.typed
  if (!typed) return null
  return (
    <p class="muted">
      {t.spellingCorrected}{' '}
      <a href={refined(listing, { exact: true })} rel="nofollow">
        {t.searchInstead(typed)}
      </a>
    </p>
  )
}

const Heading = part('listHeading', ({ title }) => <h1>{title}</h1>)

export const ListingPage: FC<Props> = ({ listing }) => {
  const view = useView()
  const { t } = view
  const { data, next, facets } = listing.list
  const chips = chipsOf(listing, view)
  const total = facets?.total ?? 0
  const hasFilters = facets && (total > 0 || chips.length > 0)
  return (
    <>
      <Breadcrumbs trail={listing.trail} />
      <CategoryIntro category={listing.category}>
        <Heading title={listing.title} products={data} />
      </CategoryIntro>
      <Correction listing={listing} />
      <div class={hasFilters ? 'listing' : undefined}>
        {hasFilters && <Filters listing={listing} facets={facets} />}
        <div>
          <div class="toolbar" hidden={!hasFilters}>
            <button type="button" class="button secondary" popovertarget="filters">
              <Icon name="filter" /> {t.filters}
            </button>
            <p id="count" class="muted" role="status" data-refresh>
              {facets?.capped ? t.productsAtLeast(total) : t.productCount(total)}
            </p>
            <div id="order" data-refresh>
              <SortMenu listing={listing} />
            </div>
          </div>
          <div id="results" data-refresh>
            {chips.length > 0 && (
              <p class="chips">
                {chips.map(({ label, without }) => (
                  <a class="chip" href={without} rel="nofollow" aria-label={t.removeFilter(label)}>
                    {label} <Icon name="close" />
                  </a>
                ))}
                <a href={withQuery(listing.path, { q: listing.query.q, exact: listing.query.exact })}>
                  {t.clearFilters}
                </a>
              </p>
            )}
            {data.length === 0 ? (
              <NothingFound listing={listing} isFiltered={chips.length > 0} />
            ) : (
              [
                <h2 class="visually-hidden">{t.productsHeading}</h2>,
                <ProductGrid products={data} filter={listing.query} isOnTop />,
              ]
            )}
            <Pager next={next} />
          </div>
        </div>
      </div>
    </>
  )
}
