import type { FC } from 'hono/jsx'
import { DISCOUNT_MESSAGES } from '../../../domain/sales/discounts'
import type { StoredUpload } from '../../../services/catalog/images/store-upload'
import type { Cart } from '../../../services/sales/cart/schemas'
import { writeShownPrices } from '../../../services/sales/cart/shown-prices'
import type { PolicyPage } from '../../../services/storefront/pages/policy-pages'
import { useField } from '../../components/form'
import { useView } from '../../view'
import { GuaranteeNotice, TermsBox } from './before-ordering'
import { LineList } from './lines'
import { PolicyLinks } from './policy-links'
import { Totals } from './totals'

type StepProps = { intent: string; label: string; class: string; returnTo?: string }

/** A button that shows the checkout again with everything that was typed, and never places the order. */
export const StepButton: FC<StepProps> = ({ intent, label, returnTo, ...button }) => (
  <button
    type="submit"
    name="intent"
    value={intent}
    class={button.class}
    formaction={returnTo && `${useView().paths.to('/checkout')}#${returnTo}`}
    formnovalidate
  >
    {label}
  </button>
)

const CodeField: FC = () => {
  const { t } = useView()
  const { control, typed, notes } = useField('discountCode')
  return (
    <div class="field">
      <label for={control.id}>{t.checkout.discountCode}</label>
      <div class="joined">
        <input type="text" {...control} value={typed?.[0] ?? ''} autocomplete="off" autocapitalize="characters" />
        <StepButton intent="update" label={t.checkout.apply} class="button secondary" returnTo="summary" />
      </div>
      {notes}
    </div>
  )
}

const AppliedCode: FC<{ code: string; problem: Cart['discountProblem'] }> = ({ code, problem }) => {
  const { t, explain } = useView()
  return (
    <div class="field">
      <span class={problem ? 'badge warning' : 'badge success'}>{code}</span>{' '}
      <StepButton intent="remove-code" label={t.cart.remove} class="link-button" returnTo="summary" />
      {problem && <p class="field-error">{explain(DISCOUNT_MESSAGES[problem])}</p>}
    </div>
  )
}

type Props = { cart: Cart; policies?: PolicyPage[]; guarantee?: StoredUpload | null }

export const CheckoutSummary: FC<Props> = ({ cart, policies, guarantee }) => {
  const { t, money } = useView()
  const isBlocked = cart.lines.some(({ problem }) => problem)
  return (
    <section class="summary" id="summary">
      <GuaranteeNotice picture={guarantee} />
      <h2>{t.cart.summary}</h2>
      <div id="summary-lines" data-refresh>
        <LineList of={cart} />
      </div>
      <CodeField />
      <div id="summary-totals" aria-live="polite" data-refresh>
        {cart.discountCode && <AppliedCode code={cart.discountCode} problem={cart.discountProblem} />}
        <Totals of={cart} />
        <input type="hidden" name="expectedTotal" value={cart.totals.total} />
        <input type="hidden" name="shownPrices" value={writeShownPrices(cart)} />
        <PolicyLinks pages={policies} />
        <TermsBox />
        <button type="submit" id="place-order" class="button wide" disabled={isBlocked}>
          {t.checkout.placeOrder(money(cart.totals.total))}
        </button>
      </div>
    </section>
  )
}
