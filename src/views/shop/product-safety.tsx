import type { FC } from 'hono/jsx'
import type { Manufacturer } from '../../services/catalog/manufacturers/schemas'
import type { Product } from '../../services/catalog/products/schemas'
import { useView } from '../view'

const Lines: FC<{ title: string; texts: (string | null | undefined)[] }> = ({ title, texts }) => {
  const lines = texts.flatMap((text) => text?.split('\n') ?? []).filter((line) => line.trim())
  return lines.length === 0 ? null : (
    <div>
      <h3>{title}</h3>
      <p>{lines.map((line, index) => [index > 0 && <br />, line])}</p>
    </div>
  )
}

export const ProductSafety: FC<{ product: Product; manufacturer?: Manufacturer }> = ({
  product,
  manufacturer: maker,
}) => {
  const { settings, t } = useView()
  if (!settings.productSafety || !(maker || product.warnings)) return null
  return (
    <section class="safety">
      <h2>{t.prices.productSafety}</h2>
      <Lines title={t.prices.warningsLabel} texts={[product.warnings]} />
      <Lines title={t.manufacturerLabel} texts={[maker?.legalName ?? maker?.name, maker?.address, maker?.contact]} />
      <Lines
        title={t.prices.responsiblePerson}
        texts={[maker?.responsibleName, maker?.responsibleAddress, maker?.responsibleContact]}
      />
    </section>
  )
}
