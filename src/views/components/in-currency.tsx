import type { Child, FC } from 'hono/jsx'
import { useView, ViewContext } from '../view'

/** Within it, amounts and money fields are in a cart's or an order's currency, not the shop's. */
export const InCurrency: FC<{ currency: string; children?: Child }> = ({ currency, children }) => {
  const view = useView()
  const money = (amount: number, own = currency): string => view.money(amount, own)
  return <ViewContext value={{ ...view, settings: { ...view.settings, currency }, money }}>{children}</ViewContext>
}
