import type { Child, FC } from 'hono/jsx'
import { inNaturalOrder } from '../../domain/catalog/option-order'
import { toDecimal } from '../../domain/core/money'
import { withQuery } from '../../domain/core/paths'
import { nameKey } from '../../domain/core/slug'
import type { Facets } from '../../services/catalog/products/count-facets'
import { Icon } from '../components/icon'
import { keptFragment } from '../jsx/kept-fragment'
import { useView } from '../view'
import { isAmong, type Listing, refined, valuesOf } from './listing'

type Props = { listing: Listing; facets: Facets }
type Box = { value: string; label: string; count: number }

const MOST_OPTIONS = 8
const MOST_OPEN = 8
// The form has no control for these, and must not lose them.
const CARRIED = ['q', 'category', 'sort', 'limit', 'status']

const Group: FC<{ title: string; open?: boolean; children?: Child }> = ({ title, open, children }) => (
  <details open={open} data-name={title}>
    <summary>{title}</summary>
    <fieldset aria-label={title}>{children}</fieldset>
  </details>
)

function checkbox(name: string, { value, label, count }: Box, isChecked: boolean): Child {
  return (
    <label class="facet">
      <input type="checkbox" name={name} value={value} checked={isChecked} />
      {label} <small>{count}</small>
    </label>
  )
}

/** A chosen value that no product has any more keeps its box, so that it can be unticked. */
const Checkboxes: FC<{ title: string; name: string; boxes: Box[]; chosen: string[] }> = ({
  title,
  name,
  boxes,
  chosen,
}) => {
  const offered = boxes.map(({ value }) => value)
  const missing = chosen
    .filter((value) => !isAmong(offered, value))
    .map((value) => ({ value, label: name === 'option' ? value.slice(value.indexOf(':') + 1) : value, count: 0 }))
  const all = inNaturalOrder([...boxes, ...missing], ({ label }) => label)
  if (all.length < 2 && chosen.length === 0) return null
  return (
    <Group title={title} open={chosen.length > 0 || (name !== 'option' && all.length <= MOST_OPEN)}>
      {all.map((box) => checkbox(name, box, isAmong(chosen, box.value)))}
    </Group>
  )
}

const Options: FC<Props> = ({ listing, facets }) => {
  const chosen = Map.groupBy(valuesOf(listing, 'option'), (value) => nameKey(value.slice(0, value.indexOf(':'))))
  const offered = facets.options.filter(({ name }, index) => index < MOST_OPTIONS || chosen.has(nameKey(name)))
  const names = offered.map(({ name }) => name)
  const missing = [...chosen.keys()]
    .filter((name) => !isAmong(names, name))
    .map((name) => ({ name, label: undefined, values: [] }))
  return (
    <>
      {[...offered, ...missing].map(({ name, label, values }) => (
        <Checkboxes
          title={(label ?? name).replace(/^[A-Z]{4,}$/, (capitals) => capitals[0] + capitals.slice(1).toLowerCase())}
          name="option"
          boxes={values.map(({ value, label: shown, count }) => ({
            value: `${name}:${value}`,
            label: shown ?? value,
            count,
          }))}
          chosen={chosen.get(nameKey(name)) ?? []}
        />
      ))}
    </>
  )
}

const Categories: FC<Props> = ({ listing, facets: { categories } }) => {
  const { paths, t } = useView()
  const kept = {
    ...listing.filters,
    category: null,
    ...(listing.scope.manufacturer && { manufacturer: listing.scope.manufacturer }),
  }
  const query = withQuery('', kept)
  return categories.length === 0 ? null : (
    <Group title={t.filterCategory} open>
      {categories.map((category) => (
        <a class="facet" href={paths.category(category) + query}>
          {category.name} <small>{category.count}</small>
        </a>
      ))}
    </Group>
  )
}

const Prices: FC<Props> = ({ listing, facets }) => {
  const { t, money, audience } = useView()
  const { minPrice, maxPrice } = listing.query
  const bound = (name: string, label: string, amount: number | undefined): Child => (
    <label>
      {`${label} (${audience.currency})`}
      <input
        type="number"
        name={name}
        min="0"
        step={toDecimal(1, audience.currency)}
        value={amount === undefined ? '' : toDecimal(amount, audience.currency)}
      />
    </label>
  )
  return (
    <Group title={t.filterPrice} open={(minPrice ?? maxPrice) !== undefined}>
      {facets.prices.map(({ count, ...band }) => (
        <a
          class="facet"
          href={refined(listing, band)}
          rel="nofollow"
          aria-current={band.minPrice === minPrice && band.maxPrice === maxPrice ? 'true' : undefined}
        >
          {`${money(band.minPrice)} – ${money(band.maxPrice)} `}
          <small>{count}</small>
        </a>
      ))}
      <div class="price-range">
        {bound('priceFrom', t.priceRangeFrom, minPrice)}
        {bound('priceTo', t.priceRangeTo, maxPrice)}
      </div>
    </Group>
  )
}

const FilterForm: FC<Props> = (props) => {
  const { t } = useView()
  const { listing, facets } = props
  return (
    <form id="filters" class="filters" action={listing.path} popover="auto" aria-label={t.filters}>
      <header>
        <h2>{t.filters}</h2>
        <button type="button" class="button secondary" popovertarget="filters" aria-label={t.closeFilters}>
          <Icon name="close" />
        </button>
      </header>
      <div id="facets" data-refresh>
        {CARRIED.flatMap((name) =>
          valuesOf(listing, name).map((value) => <input type="hidden" name={name} value={value} />),
        )}
        <Categories {...props} />
        <Group title={t.filterAvailability} open>
          {checkbox(
            'inStock',
            { value: 'true', label: t.inStock, count: facets.inStock },
            listing.query.inStock === true,
          )}
        </Group>
        <Prices {...props} />
        {listing.scope.manufacturer === undefined && (
          <Checkboxes
            title={t.manufacturerLabel}
            name="manufacturer"
            boxes={facets.manufacturers.map(({ name, count }) => ({ value: name, label: name, count }))}
            chosen={valuesOf(listing, 'manufacturer')}
          />
        )}
        <Options {...props} />
      </div>
      <footer>
        <button type="submit" class="button wide">
          {t.applyFilters}
        </button>
      </footer>
    </form>
  )
}

/** A side bar on wide screens. On narrow ones it is a popover, which opens without JavaScript. */
export const Filters: FC<Props> = (props) => {
  const { path, filters, scope } = props.listing
  // Each reader gets the counts with prices of their own, and the options are shared.
  return (
    <>
      {keptFragment(props.facets.options, JSON.stringify([path, filters, scope]), () => (
        <FilterForm {...props} />
      ))}
    </>
  )
}
