import type { FC } from 'hono/jsx'
import { variantName } from '../../domain/catalog/catalog'
import { toDecimal } from '../../domain/core/money'
import { absoluteUrl, withQuery } from '../../domain/core/paths'
import type { TaxRule } from '../../domain/sales/tax'
import { marketQuery } from '../../domain/storefront/audience'
import { advertised, canBuy, gtinOf, imagesFor } from '../../domain/storefront/offer'
import { shownTraits } from '../../domain/storefront/original-options'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { useView } from '../view'
import { JsonLd, summaryOf } from './seo'

// Keeps the page small. Each of the others is described on its own address, where it comes first.
const MOST_VARIANTS = 30
const SCHEMA = 'https://schema.org'
const CONDITIONS = { New: 'NewCondition', Old: 'UsedCondition', Refurbished: 'RefurbishedCondition' }

function describeOffer(origin: string, product: Product, variant: Variant): object {
  const { audience, settings } = useView()
  const whenGone = product.discontinued ? 'Discontinued' : 'OutOfStock'
  return {
    '@type': 'Offer',
    url:
      origin +
      withQuery(product.url, {
        variant: product.variants.length > 1 ? variant.id : undefined,
        ...marketQuery(audience, settings),
      }),
    price: toDecimal(variant.unitPrice, product.currency),
    priceCurrency: product.currency,
    availability: `${SCHEMA}/${canBuy(product, variant) ? 'InStock' : whenGone}`,
    itemCondition: `${SCHEMA}/${CONDITIONS[product.condition]}`,
  }
}

type Props = { product: Product; variant: Variant; taxRules: TaxRule[] }

export const ProductMarkup: FC<Props> = ({ product, variant: chosen, taxRules }) => {
  const {
    url: { origin },
    settings,
  } = useView()
  const tax = { ...settings, rules: taxRules }
  const common = {
    '@context': SCHEMA,
    description: summaryOf(product.description, 500) || undefined,
    brand: product.manufacturer ? { '@type': 'Brand', name: product.manufacturer } : undefined,
  }
  const group = product.variants.length > 1 ? { '@id': `${origin}${product.url}#group` } : undefined
  const others = product.variants.filter((variant) => variant !== chosen).slice(0, MOST_VARIANTS - 1)
  const variants = [chosen, ...others].map((variant) => ({
    ...(variant === chosen ? common : { '@context': SCHEMA }),
    '@type': 'Product',
    name: variantName(product.name, variant.options),
    productID: variant.id,
    // Google refuses a `sku` with white space in it.
    sku: variant.sku?.replace(/\s+/g, '-') ?? variant.id,
    ...shownTraits(variant),
    gtin: gtinOf(variant),
    image: imagesFor(product.images, variant)
      .slice(0, variant === chosen ? 5 : 1)
      .map(({ url }) => absoluteUrl(origin, url)),
    isVariantOf: group,
    offers: describeOffer(origin, product, advertised(variant, tax)),
  }))
  const traits = new Set(product.variants.flatMap((variant) => Object.keys(shownTraits(variant))))
  const whole = {
    ...common,
    ...group,
    '@type': 'ProductGroup',
    name: product.name,
    productGroupID: product.id,
    variesBy: traits.size > 0 ? [...traits].map((trait) => `${SCHEMA}/${trait}`) : undefined,
    url: origin + product.url,
  }
  return (
    <>
      <JsonLd data={group ? [...variants, whole] : (variants[0] ?? [])} />
      <meta property="product:price:amount" content={toDecimal(advertised(chosen, tax).unitPrice, product.currency)} />
      <meta property="product:price:currency" content={product.currency} />
    </>
  )
}
