import type { FC } from 'hono/jsx'
import { manualPaymentIn } from '../../../domain/sales/manual-payment'
import type { PaymentChoice } from '../../../domain/sales/payment-methods'
import type { StoredUpload } from '../../../services/catalog/images/store-upload'
import type { Order } from '../../../services/sales/orders/schemas'
import type { PolicyPage } from '../../../services/storefront/pages/policy-pages'
import { Choices, Form } from '../../components/form'
import { useView } from '../../view'
import { GuaranteeNotice } from './before-ordering'
import { LineList } from './lines'
import { paymentMethodName, paymentOption } from './payment-method-name'
import { PolicyLinks } from './policy-links'
import { Totals } from './totals'

type Props = {
  order: Order
  choices: PaymentChoice[]
  token?: string
  policies?: PolicyPage[]
  guarantee?: StoredUpload | null
}

export const PaymentLinkPage: FC<Props> = ({ order, choices, token, policies, guarantee }) => {
  const view = useView()
  const { paths, t, money, dateTime, settings } = view
  const { paymentInstructions } = manualPaymentIn(settings, view.language)
  const providers = choices.filter(({ id }) => id !== 'manual')
  const first = providers.find(({ id }) => id === order.paymentMethod) ?? providers[0]
  const mayPayByHand = order.paymentMethod === 'manual' || providers.length < choices.length
  return (
    <div class="buying">
      <div class="heading-row">
        <h1>{t.order.title(order.number)}</h1>
        <a href={paths.to(`/orders/${order.id}`, { token })}>{t.mailViewOrder}</a>
      </div>
      <div class="with-summary">
        <div class="stack">
          <section class="card due">
            <h2>{t.order.toPay(money(order.amountDue, order.currency))}</h2>
            {first && (
              <Form action={paths.to(`/orders/${order.id}/payment`, { token })} class="stack" repeatable>
                <Choices
                  type="radio"
                  name="paymentMethod"
                  label={t.checkout.payment}
                  choices={providers.map((choice) => paymentOption(choice, view))}
                  chosen={[first.id]}
                />
                <button type="submit" class="button">
                  {t.order.payNow}
                </button>
              </Form>
            )}
            <PolicyLinks pages={policies} />
            {order.holdExpiresAt && <p class="hint">{t.order.heldUntil(dateTime(order.holdExpiresAt))}</p>}
          </section>
          {mayPayByHand && (
            <section class="card">
              <h2>{order.paymentMethodName ?? paymentMethodName({ id: 'manual' }, view)}</h2>
              {paymentInstructions && <p class="as-typed">{paymentInstructions}</p>}
              <p>{t.order.reference(order.number)}</p>
            </section>
          )}
        </div>
        <section class="summary">
          <GuaranteeNotice picture={guarantee} />
          <h2>{t.cart.summary}</h2>
          <LineList of={order} />
          <Totals of={order} />
        </section>
      </div>
    </div>
  )
}
