import type { Child, FC } from 'hono/jsx'
import { isReachable } from '../../domain/catalog/catalog'
import { mostToOrder } from '../../domain/catalog/stock-display'
import { toParagraphs } from '../../domain/core/html'
import { canBuy, formerPrice } from '../../domain/storefront/offer'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { Form } from '../components/form'
import { useView } from '../view'
import { fieldFacts } from './field-facts'
import { part } from './part'
import { PriceAfterTax } from './price-after-tax'
import { Availability, Price } from './product-grid'
import { Prose } from './prose'
import { stockMark } from './stock-marks'
import { VariantPicker } from './variant-picker'

type Props = { product: Product; variant: Variant }

const Offer = part('productOffer', ({ product, variant, taxRules }) => {
  const { includesTax, t } = useView()
  const former = formerPrice(variant)
  const saved = former && Math.floor((100 * (former - variant.unitPrice)) / former)
  return (
    <>
      <Price variant={variant} />
      {former && <span class="badge sale">{saved ? t.percentSaved(saved) : t.onSale}</span>}
      <PriceAfterTax variant={variant} taxRules={taxRules} />
      <p class="hint">{includesTax(variant.taxClass) ? t.priceWithTax : t.priceWithoutTax}</p>
      <Availability product={product} variants={[variant]} />
    </>
  )
})

const BuyForm: FC<Props> = ({ product, variant }) => {
  const { money, paths, settings, t } = useView()
  if (!isReachable(product.status) || !canBuy(product, variant)) {
    return (
      <button type="button" class="button wide" disabled>
        {product.discontinued || !isReachable(product.status) ? t.notForSale : t.soldOut}
      </button>
    )
  }
  const { available } = variant
  const mark =
    available !== null && settings.stockDisplay === 'exact' ? stockMark(available, product, [variant]) : undefined
  return (
    <Form action={paths.to('/cart/add')} class="buy" repeatable>
      <input type="hidden" name="variantId" value={variant.id} />
      <p class="chosen">
        <span>{Object.values(variant.options).join(' / ') || product.name}</span>{' '}
        {product.variants.length > 1 && <a href="#purchase">{t.cart.changeOptions}</a>}{' '}
        <b>{money(variant.unitPrice)}</b>
      </p>
      <label>
        {t.quantityLabel}
        <input
          type="number"
          name="quantity"
          value="1"
          min="1"
          required
          max={mostToOrder(available, settings)}
          data-stock={mark}
        />
      </label>
      <button type="submit" class="button">
        {t.addToCart}
      </button>
      <p class="added" role="status" />
      <p class="actions" hidden>
        <a class="button secondary" href={paths.to('/cart')}>
          {t.cart.view}
        </a>
        <a class="button secondary" href={paths.to('/checkout')}>
          {t.cart.checkOut}
        </a>
      </p>
    </Form>
  )
}

const Purchase = part('productPurchase', (props) => (
  <>
    <VariantPicker {...props} />
    <BuyForm {...props} />
  </>
))

const Description = part('productDescription', ({ product }) =>
  product.description ? <Prose html={toParagraphs(product.description)} /> : null,
)

const Facts = part('productFacts', ({ product, variant, fields }) => {
  const { paths, t } = useView()
  const categories = product.categories.map((category, index) => [
    index > 0 && ', ',
    <a href={paths.category(category)}>{category.name}</a>,
  ])
  const facts: [string, Child][] = [
    [t.productCode, product.id.startsWith('prod_') ? null : product.id],
    [t.skuLabel, variant.sku],
    [t.conditionLabel, t.conditionNames[product.condition]],
    [t.filterCategory, categories.length > 0 ? categories : null],
    ...fieldFacts({ fields, product, variant }, t),
  ]
  return <dl class="facts">{facts.map(([name, value]) => value && [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>
})

export const ProductDetails = part('productDetails', ({ product, variant, taxRules, fields }) => {
  const { paths } = useView()
  return (
    <>
      {product.manufacturer && (
        <a class="maker" href={paths.manufacturer(product.manufacturer)}>
          {product.manufacturer}
        </a>
      )}
      <h1>{product.name}</h1>
      <div id="offer" class="offer" aria-live="polite" data-refresh>
        <Offer product={product} variant={variant} taxRules={taxRules} />
      </div>
      <div id="purchase" data-refresh>
        <Purchase product={product} variant={variant} />
      </div>
      <Description product={product} />
      <div id="facts" data-refresh>
        <Facts product={product} variant={variant} fields={fields} />
      </div>
    </>
  )
})
