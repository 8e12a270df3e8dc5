import type { FC } from 'hono/jsx'
import { isReachable } from '../../domain/catalog/catalog'
import type { TaxRule } from '../../domain/sales/tax'
import { canBuy, cheapest, imagesFor } from '../../domain/storefront/offer'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import type { LoadedProduct } from '../../services/storefront/load-product-page'
import { Picture } from '../components/picture'
import type { PageMeta } from '../page'
import { useView } from '../view'
import { Breadcrumbs, categoryTrail } from './breadcrumbs'
import { part, useIsReplaced } from './part'
import { ProductDetails } from './product-details'
import { ProductGrid } from './product-grid'
import { ProductMarkup } from './product-markup'
import { ProductSafety } from './product-safety'
import { Shelf } from './section'
import { namesOf, Shared, searchListing } from './seo'

type Props = { product: Product; variant: Variant }

/** Without a choice, or for a variant that is gone: the cheapest that can be bought. */
export function chosenVariant(product: Product, id: string | undefined): Variant {
  const { variants } = product
  const buyable = variants.filter((variant) => canBuy(product, variant))
  return variants.find((variant) => variant.id === id) ?? cheapest(buyable.length > 0 ? buyable : variants)
}

export function productMeta(product: Product, variant: Variant, taxRules: TaxRule[]): PageMeta {
  const { title, description } = searchListing(product, product.name, product.description)
  const meta = {
    title,
    description: description || namesOf([product, ...product.categories]),
    noIndex: product.status !== 'active',
  }
  const head = [
    <Shared {...meta} type="product" path={product.url} image={imagesFor(product.images, variant)[0]} />,
    <ProductMarkup product={product} variant={variant} taxRules={taxRules} />,
  ]
  return { ...meta, head }
}

const Gallery = part('productGallery', ({ product, variant }) => {
  const { t } = useView()
  const images = imagesFor(product.images, variant)
  const isSeveral = images.length > 1
  return (
    <>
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
    </>
  )
})

const Related = part('relatedProducts', ({ products, more }) => (
  <Shelf title={useView().t.relatedProducts} more={more}>
    <ProductGrid products={products} />
  </Shelf>
))

export const ProductPage: FC<Props & LoadedProduct> = ({ fields, manufacturer, related, taxRules, ...props }) => {
  const { paths, t } = useView()
  const { product } = props
  const [category] = product.categories
  const above = category ? categoryTrail(paths, category) : [{ name: t.allProducts, href: paths.products() }]
  return (
    <>
      {!isReachable(product.status) && <p class="notice warning">{t.staffPreview}</p>}
      <Breadcrumbs trail={[...above, { name: product.name, href: product.url }]} />
      <div class="product">
        <div id="gallery" class="gallery" data-refresh>
          <Gallery {...props} />
        </div>
        {/* Anything in a project's own details may depend on the variant. */}
        <div id="details" data-refresh={useIsReplaced('productDetails') ? '' : undefined}>
          <ProductDetails {...props} taxRules={taxRules} fields={fields} />
          <ProductSafety product={product} manufacturer={manufacturer} />
        </div>
      </div>
      {related.length > 0 && (
        <Related product={product} products={related} more={above.at(-1)?.href ?? paths.products()} />
      )}
    </>
  )
}
