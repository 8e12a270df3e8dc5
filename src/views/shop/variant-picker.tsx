import type { FC } from 'hono/jsx'
import { optionChoices } from '../../domain/catalog/variant-choices'
import { canBuy } from '../../domain/storefront/offer'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { useView } from '../view'

type Props = { product: Product; variant: Variant }
type Row = { name: string; values: { value: string; variant: Variant }[] }

/** For variants that their options do not tell apart: one row that names each by whatever it has. */
function wholeVariants({ variants }: Product): Row {
  const { t, money } = useView()
  const plain = variants.map(({ options }) => Object.values(options).join(' / '))
  const sharing = Map.groupBy(plain, (label) => label)
  const values = variants.map((variant, index) => {
    const label = plain[index] ?? ''
    if (label && sharing.get(label)?.length === 1) return { value: label, variant }
    const parts = [label, variant.sku, money(variant.unitPrice)].filter(Boolean)
    return { value: `${index + 1}. ${parts.join(' · ')}`, variant }
  })
  return { name: t.variantLabel, values }
}

/** Each choice is a link to a variant's own address. */
export const VariantPicker: FC<Props> = ({ product, variant: chosen }) => {
  const { t } = useView()
  const rows = optionChoices(product.variants, chosen) ?? [wholeVariants(product)]
  return (
    <>
      {rows.map(({ name, values }, row) => (
        <fieldset class="options">
          <legend>{name}</legend>
          {values.map(({ value, variant }, place) => (
            <a
              id={`choice-${row}-${place}`}
              href={`${product.url}?variant=${encodeURIComponent(variant.id)}`}
              class={canBuy(product, variant) ? undefined : 'gone'}
              aria-current={variant === chosen ? 'true' : undefined}
            >
              {value}
              {!canBuy(product, variant) && <span class="visually-hidden"> ({t.soldOut})</span>}
            </a>
          ))}
        </fieldset>
      ))}
    </>
  )
}
