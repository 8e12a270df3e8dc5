import { useContext } from 'hono/jsx'
import { InPart } from './shop/part'
import { useView, type View } from './view'

/**
 * The view for a project's components. A part is given the shopper's prices. Anywhere else, the amounts are those that
 * the project has loaded or written down, which are in the shop's currency whichever one the shopper has chosen.
 */
export function useProjectView(): View {
  const view = useView()
  if (useContext(InPart)) return view
  return { ...view, money: (amount, currency = view.settings.currency) => view.money(amount, currency) }
}
