import type { FC } from 'hono/jsx'
import type { TaxRule } from '../../domain/sales/tax'
import { advertised } from '../../domain/storefront/offer'
import type { Variant } from '../../services/catalog/products/schemas'
import { useView } from '../view'

/** Where the feed and the markup add tax to a price, the page must show that price too. */
export const PriceAfterTax: FC<{ variant: Variant; taxRules: TaxRule[] }> = ({ variant, taxRules }) => {
  const { money, settings, t } = useView()
  const { unitPrice } = advertised(variant, { ...settings, rules: taxRules })
  return unitPrice === variant.unitPrice ? null : <p class="price">{t.priceAfterTax(money(unitPrice))}</p>
}
