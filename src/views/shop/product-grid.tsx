import type { FC } from 'hono/jsx'
import { withQuery } from '../../domain/core/paths'
import { canBuy, cheapest, formerPrice, imagesFor, unitsAvailable } from '../../domain/storefront/offer'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { Picture } from '../components/picture'
import { useView } from '../view'
import { part } from './part'

const FIRST_ROW = 4

export const Price: FC<{ variant: Variant; isLowest?: boolean }> = ({ variant, isLowest }) => {
  const { money, t } = useView()
  const former = formerPrice(variant)
  const price = money(variant.unitPrice)
  return (
    <p class={former ? 'price reduced' : 'price'}>
      <b>{isLowest ? t.priceStartingAt(price) : price}</b>
      {former && (
        <s>
          <span class="visually-hidden">{t.priceBefore} </span>
          {money(former)}
        </s>
      )}
    </p>
  )
}

export const Availability: FC<{ product: Product; variants: Variant[] }> = ({ product, variants }) => {
  const { t } = useView()
  const units = unitsAvailable(variants)
  if (product.discontinued || units === 0) {
    return <p class="availability gone">{product.discontinued ? t.noLongerSold : t.soldOut}</p>
  }
  return <p class="availability">{units === null ? t.inStock : t.unitsAvailable(units)}</p>
}

/** The variant that fits most of the chosen option filters, such as `Color:Navy`, preferring one in stock. */
function bestFit(product: Product, options: string[]): Variant | undefined {
  if (options.length === 0) return undefined
  const wanted = new Set(options.map((option) => option.toLowerCase()))
  const fit = (variant: Variant): number =>
    2 * Object.entries(variant.options).filter((pair) => wanted.has(pair.join(':').toLowerCase())).length +
    Number(canBuy(product, variant))
  return product.variants.reduce((best, variant) => (fit(variant) > fit(best) ? variant : best))
}

const isGone = (product: Product): boolean => !product.variants.some((variant) => canBuy(product, variant))

const ProductCard = part('productCard', ({ product, eager, variant: shown }) => {
  const { t } = useView()
  const { variants } = product
  const lowest = cheapest(variants)
  return (
    <>
      <div class="frame">
        <Picture
          image={(shown ? imagesFor(product.images, shown) : product.images)[0]}
          alt=""
          sizes="(min-width: 48rem) 18rem, 46vw"
          eager={eager}
        />
        {!isGone(product) && variants.some(formerPrice) && <span class="badge sale">{t.onSale}</span>}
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

export const ProductGrid: FC<{ products: Product[]; isOnTop?: boolean; options?: string[] }> = ({
  products,
  isOnTop = false,
  options = [],
}) => (
  <ul class="product-grid plain-list">
    {products.map((product, index) => (
      <li class={isGone(product) ? 'product-card gone' : 'product-card'}>
        <ProductCard product={product} eager={isOnTop && index < FIRST_ROW} variant={bestFit(product, options)} />
      </li>
    ))}
  </ul>
)
