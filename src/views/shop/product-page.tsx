import { raw } from 'hono/html'
import type { Child, FC } from 'hono/jsx'
import { toParagraphs } from '../../domain/core/html'
import { limits } from '../../domain/core/limits'
import type { TaxRule } from '../../domain/sales/tax'
import { canBuy, cheapest, formerPrice, imagesFor } from '../../domain/storefront/offer'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { Form } from '../components/form'
import { Picture } from '../components/picture'
import type { PageMeta } from '../page'
import { useView } from '../view'
import { Breadcrumbs, categoryTrail } from './breadcrumbs'
import { PriceAfterTax } from './price-after-tax'
import { Availability, Price, ProductGrid } from './product-grid'
import { ProductMarkup } from './product-markup'
import { Shelf } from './section'
import { Shared, summaryOf } from './seo'
import { VariantPicker } from './variant-picker'

type Props = { product: Product; variant: Variant }

/** Without a choice, or for a variant that is gone: the cheapest that can be bought. */
export function chosenVariant(product: Product, id: string | undefined): Variant {
  const { variants } = product
  const buyable = variants.filter((variant) => canBuy(product, variant))
  return variants.find((variant) => variant.id === id) ?? cheapest(buyable.length > 0 ? buyable : variants)
}

export function productMeta(product: Product, variant: Variant, taxRules: TaxRule[]): PageMeta {
  const meta = {
    title: product.name,
    description: summaryOf(product.description),
    noIndex: product.status !== 'active',
  }
  const head = [
    <Shared {...meta} type="product" path={product.url} image={imagesFor(product.images, variant)[0]} />,
    <ProductMarkup product={product} variant={variant} taxRules={taxRules} />,
  ]
  return { ...meta, head }
}

const Gallery: FC<Props> = ({ product, variant }) => {
  const { t } = useView()
  const images = imagesFor(product.images, variant)
  const isSeveral = images.length > 1
  return (
    <div id="gallery" class="gallery" data-refresh>
      <section class="slides" aria-label={t.pictures} tabindex={isSeveral ? 0 : undefined}>
        {(images.length > 0 ? images : [undefined]).map((image, index) => (
          <div class="frame" id={`picture-${index + 1}`}>
            <Picture
              image={image}
              alt={image?.alt || product.name}
              sizes="(min-width: 48rem) 40rem, 92vw"
              eager={index === 0}
            />
          </div>
        ))}
      </section>
      {isSeveral && (
        <div class="thumbnails">
          {images.map((image, index) => (
            <a class="frame" href={`#picture-${index + 1}`} aria-label={t.pictureOf(index + 1, images.length)}>
              <Picture image={image} alt="" sizes="5rem" />
            </a>
          ))}
        </div>
      )}
    </div>
  )
}

const BuyForm: FC<Props> = ({ product, variant }) => {
  const { paths, t } = useView()
  if (product.status !== 'active' || !canBuy(product, variant)) {
    return (
      <button type="button" class="button wide" disabled>
        {product.discontinued || product.status !== 'active' ? t.notForSale : t.soldOut}
      </button>
    )
  }
  const most = Math.min(variant.available ?? limits.quantity, limits.quantity)
  return (
    <Form action={paths.to('/cart/add')} class="buy" repeatable>
      <input type="hidden" name="variantId" value={variant.id} />
      <label>
        {t.quantityLabel}
        <input type="number" name="quantity" value="1" min="1" max={most} required />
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

const Facts: FC<Props> = ({ product, variant }) => {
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
  ]
  return (
    <dl id="facts" class="facts" data-refresh>
      {facts.map(([name, value]) => value && [<dt>{name}</dt>, <dd>{value}</dd>])}
    </dl>
  )
}

export const ProductPage: FC<Props & { related: Product[]; taxRules: TaxRule[] }> = ({
  related,
  taxRules,
  ...props
}) => {
  const { paths, settings, t } = useView()
  const { product, variant } = props
  const [category] = product.categories
  const above = category ? categoryTrail(paths, category) : [{ name: t.allProducts, href: paths.products() }]
  const former = formerPrice(variant)
  const saved = former && Math.floor((100 * (former - variant.unitPrice)) / former)
  return (
    <>
      {product.status !== 'active' && <p class="notice warning">{t.staffPreview}</p>}
      <Breadcrumbs trail={[...above, { name: product.name, href: product.url }]} />
      <div class="product">
        <Gallery {...props} />
        <div>
          {product.manufacturer && (
            <a class="maker" href={paths.manufacturer(product.manufacturer)}>
              {product.manufacturer}
            </a>
          )}
          <h1>{product.name}</h1>
          <div id="offer" class="offer" aria-live="polite" data-refresh>
            <Price variant={variant} />
            {former && <span class="badge sale">{saved ? t.percentSaved(saved) : t.onSale}</span>}
            <PriceAfterTax variant={variant} taxRules={taxRules} />
            <p class="hint">{settings.pricesIncludeTax ? t.priceWithTax : t.priceWithoutTax}</p>
            <Availability product={product} variants={[variant]} />
          </div>
          <div id="purchase" data-refresh>
            <VariantPicker {...props} />
            <BuyForm {...props} />
          </div>
          {product.description && <div class="prose">{raw(toParagraphs(product.description))}</div>}
          <Facts {...props} />
        </div>
      </div>
      {related.length > 0 && (
        <Shelf title={t.relatedProducts} more={above.at(-1)?.href ?? paths.products()}>
          <ProductGrid products={related} />
        </Shelf>
      )}
    </>
  )
}
