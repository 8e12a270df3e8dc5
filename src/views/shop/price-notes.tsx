import type { FC } from 'hono/jsx'
import { type Measure, type MeasureUnit, pricePerReference } from '../../domain/catalog/measure'
import { useView } from '../view'

const SYMBOLS: Partial<Record<MeasureUnit, string>> = { m2: 'm²', m3: 'm³', ft2: 'ft²', floz: 'fl oz' }

type Props = { of: { unitPrice: number; measure?: Measure | null; lowestPrice?: number | null }; currency?: string }

/** What the settings add beside the price of a variant or a cart's line: its unit price, and the lowest of 30 days. */
export const PriceNotes: FC<Props> = ({ of: { unitPrice, measure, lowestPrice }, currency }) => {
  const { money, number, settings, t } = useView()
  const perReference = (held: Measure): string => {
    const { referenceAmount: amount, referenceUnit: unit } = held
    const symbol = unit === 'item' ? t.prices.itemUnit(amount) : (SYMBOLS[unit] ?? unit)
    const price = money(pricePerReference(unitPrice, held), currency)
    return t.prices.pricePer(price, amount === 1 ? symbol : `${number(amount)} ${symbol}`)
  }
  const notes = [
    settings.unitPrices && measure && perReference(measure),
    settings.lowestPriceNotice && typeof lowestPrice === 'number' && t.prices.lowestPrice(money(lowestPrice, currency)),
  ]
  return <>{notes.map((note) => note && <small class="price-note">{note}</small>)}</>
}
