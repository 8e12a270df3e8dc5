import type { FC } from 'hono/jsx'
import { Select } from '../components/form'
import { useView } from '../view'

const CHOICES = [
  { value: 'exact', label: 'Always the number of units' },
  { value: 'low', label: 'The number only when running low' },
]

export const StockDisplayField: FC = () => (
  <Select
    name="stockDisplay"
    label="Stock that shoppers see"
    hint="Exact numbers let anyone work out how much you sell."
    choices={CHOICES}
    value={useView().settings.stockDisplay}
  />
)
