import type { Child } from 'hono/jsx'
import { createContext, type FC, useContext } from 'hono/jsx'
import { isCountShown } from '../../domain/catalog/stock-display'
import { narrowsVariants, type VariantFilter } from '../../domain/catalog/variant-filter'
import { withQuery } from '../../domain/core/paths'
import { isShownVariant } from '../../domain/storefront/display'
import {
  canBuy,
  cheapest,
  formerPrice,
  imagesFor,
  offeredVariants,
  unitsAvailable,
} from '../../domain/storefront/offer'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { Picture } from '../components/picture'
import { keptFragment } from '../jsx/kept-fragment'
import { useView } from '../view'
import { part, useIsReplaced } from './part'
import { PriceNotes } from './price-notes'
import { stockMark } from './stock-marks'

const FIRST_ROW = 4

const ListFilter = createContext<VariantFilter>({})

export const Price: FC<{ variant: Variant; isLowest?: boolean }> = ({ variant, isLowest }) => {
  const { money, audience, settings, t } = useView()
  const { currency } = isShownVariant(variant) ? audience : settings
  const former = formerPrice(variant)
  const price = money(variant.unitPrice, currency)
  return (
    <p class={former ? 'price reduced' : 'price'}>
      <b>{isLowest ? t.priceStartingAt(price) : price}</b>
      {former && (
        <s>
          <span class="visually-hidden">{settings.lowestPriceNotice ? t.prices.priceEarlier : t.priceBefore} </span>
          {money(former, currency)}
        </s>
      )}
      <PriceNotes of={variant} currency={currency} />
    </p>
  )
}

export const Availability: FC<{ product: Product; variants: Variant[] }> = ({ product, variants }) => {
  const { settings, t } = useView()
  const units = unitsAvailable(variants)
  if (product.discontinued || units === 0) {
    return <p class="availability gone">{product.discontinued ? t.noLongerSold : t.soldOut}</p>
  }
  const isCounted = units !== null && isCountShown(units, settings)
  const mark = isCounted && settings.stockDisplay === 'exact' ? stockMark(units, product, variants) : undefined
  return (
    <p class="availability" data-stock={mark}>
      {isCounted ? t.unitsAvailable(units) : t.inStock}
    </p>
  )
}

const isGone = (product: Product, variants: Variant[]): boolean => !variants.some((variant) => canBuy(product, variant))

const ProductCard = part('productCard', ({ product, eager, variant: shown }) => {
  const { t } = useView()
  const variants = offeredVariants(product, useContext(ListFilter))
  const lowest = cheapest(variants)
  const isNarrowed = shown || variants.length < product.variants.length
  return (
    <>
      <div class="frame">
        <Picture
          image={(isNarrowed ? imagesFor(product.images, lowest) : product.images)[0]}
          alt=""
          sizes="(min-width: 48rem) 18rem, 44vw"
          eager={eager}
        />
        {!isGone(product, variants) && variants.some(formerPrice) && <span class="badge sale">{t.onSale}</span>}
      </div>
      {product.manufacturer && <p class="maker">{product.manufacturer}</p>}
      <h3>
        <a href={withQuery(product.url, { variant: shown?.id })}>{product.name}</a>
      </h3>
      <Price variant={lowest} isLowest={variants.some(({ unitPrice }) => unitPrice > lowest.unitPrice)} />
      <Availability product={product} variants={variants} />
    </>
  )
})

const Cards: FC<{ products: Product[]; isOnTop: boolean }> = ({ products, isOnTop }) => {
  const filter = useContext(ListFilter)
  const narrowing = JSON.stringify([filter.option, filter.minPrice, filter.maxPrice, filter.inStock])
  const card = (product: Product, eager: boolean): Child => {
    const offered = offeredVariants(product, filter)
    // Without a choice, the product's page opens on the cheapest that can be bought.
    const variant = narrowsVariants(filter) && product.variants.length > 1 ? cheapest(offered) : undefined
    return (
      <li class={isGone(product, offered) ? 'product-card gone' : 'product-card'}>
        <ProductCard product={product} eager={eager} variant={variant} />
      </li>
    )
  }
  const isReplaced = useIsReplaced('productCard')
  return (
    <>
      {products.map(useView().shown).map((product, index) => {
        const eager = isOnTop && index < FIRST_ROW
        return isReplaced ? card(product, eager) : keptFragment(product, narrowing + eager, () => card(product, eager))
      })}
    </>
  )
}

/** `options` is short for a `filter` with only those. */
type GridProps = { products: Product[]; isOnTop?: boolean; options?: string[]; filter?: VariantFilter }

export const ProductGrid: FC<GridProps> = ({ products, isOnTop = false, options, filter = { option: options } }) => (
  <ul class="product-grid plain-list">
    <ListFilter.Provider value={filter}>
      <Cards products={products} isOnTop={isOnTop} />
    </ListFilter.Provider>
  </ul>
)
