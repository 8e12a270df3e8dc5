import type { FC } from 'hono/jsx'
import type { PaymentChoice } from '../../../domain/sales/payment-methods'
import { isInEu } from '../../../domain/sales/vat-id'
import type { StoredUpload } from '../../../services/catalog/images/store-upload'
import type { Customer } from '../../../services/people/customers/schemas'
import type { AddressNeeds } from '../../../services/sales/cart/checkout-details'
import type { Cart } from '../../../services/sales/cart/schemas'
import type { ShownPrices } from '../../../services/sales/cart/shown-prices'
import type { PolicyPage } from '../../../services/storefront/pages/policy-pages'
import { AddressFields } from '../../components/address'
import { addressLabels } from '../../components/address-fields'
import { Checkbox, Field, Form, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useValue } from '../../components/place-fields'
import { useView } from '../../view'
import { Changes } from './changes'
import { LostRate, Options, ShippingOptions } from './checkout-options'
import { CheckoutSummary, StepButton } from './checkout-summary'
import { ConfirmPlace } from './confirm-place'
import { ContactFields } from './contact-fields'
import { Unavailable } from './lines'
import { paymentOption } from './payment-method-name'
import { TooManyItems, UnpaidOrder } from './unpaid-order'

const SavedAddresses: FC<{ customer: Customer }> = ({ customer: { addresses } }) =>
  addresses.length < 2 ? null : (
    <fieldset class="field">
      <legend>{useView().t.checkout.savedAddresses}</legend>
      <div class="actions">
        {addresses.map(({ id, line1, city }) => (
          <StepButton intent={id} label={`${line1}, ${city}`} class="button secondary small" />
        ))}
      </div>
    </fieldset>
  )

/** Outside the EU an id does nothing. One that has been typed stays, so that the buyer can correct or remove it. */
const VatIdField: FC<{ cart: Cart }> = ({ cart }) => {
  const { t, settings } = useView()
  if (!isInEu(cart.shippingAddress?.country ?? settings.country) && !useValue('vatId', cart.vatId)) return null
  return (
    <Field
      name="vatId"
      label={t.address.optional(t.taxes.vatId)}
      hint={t.taxes.vatIdHint}
      value={cart.vatId}
      autocomplete="off"
      autocapitalize="characters"
    />
  )
}

type Props = {
  cart: Cart
  needs?: AddressNeeds
  customer?: Customer
  paymentMethods: readonly PaymentChoice[]
  form?: FormState
  /** What the page showed when an order was refused. */
  seen?: ShownPrices
  hasCalculatedRates?: boolean
  policies?: PolicyPage[]
  guarantee?: StoredUpload | null
}

export const CheckoutPage: FC<Props> = ({
  cart,
  needs,
  customer,
  paymentMethods,
  form,
  seen,
  hasCalculatedRates,
  policies,
  guarantee,
}) => {
  const view = useView()
  const { paths, t, settings } = view
  const payments = paymentMethods.map((choice) => paymentOption(choice, view))
  const pickups = cart.shippingMethods.filter(({ pickup }) => pickup)
  // Pickup decides which fields are needed, so where it is offered the methods come first.
  const offersPickup = pickups.length > 0
  const address = { ...cart.shippingAddress, name: cart.shippingAddress?.name || customer?.name }
  const shipping = (
    <section id="shipping">
      <h2>{t.checkout.shippingMethod}</h2>
      <div id="shipping-options" data-refresh data-by-address={hasCalculatedRates ? '' : undefined}>
        <LostRate cart={cart} />
        <ShippingOptions cart={cart} awaitsPlace={needs?.awaitsPlace} />
      </div>
      <StepButton
        intent="update"
        label={t.checkout.recalculate}
        class="button secondary without-script"
        returnTo="shipping"
      />
    </section>
  )
  return (
    <div class="buying">
      <Form action={paths.to('/checkout')} state={form} class="checkout" labels={addressLabels(form, t)} repeatable>
        {/* Enter presses a form's first button, and that must not be the one that buys. */}
        <button type="submit" name="intent" value="update" class="visually-hidden" tabindex={-1} formnovalidate>
          {t.cart.update}
        </button>
        <div class="heading-row">
          <h1>{t.checkout.title}</h1>
          <button type="submit" class="link-button" formaction={paths.to('/checkout/details')}>
            {t.checkout.backToCart}
          </button>
        </div>
        <UnpaidOrder cart={cart} />
        <TooManyItems cart={cart} />
        {customer && <input type="hidden" name="cartId" value={cart.id} />}
        {!cart.requiresShipping && <input type="hidden" name="nothingToShip" value="true" />}
        {offersPickup && <input type="hidden" name="pickupIds" value={pickups.map(({ id }) => id).join()} />}
        {seen && <Changes seen={seen} cart={cart} />}
        <div id="unavailable" data-refresh>
          <Unavailable cart={cart}>
            <StepButton intent="keep-available" label={t.cart.keepAvailable} class="button secondary" />
          </Unavailable>
        </div>
        <div class="with-summary">
          <div class="steps">
            <section>
              <div class="heading-row">
                <h2>{t.checkout.contact}</h2>
                {!customer && (
                  <a href={paths.to('/customers/login', { next: paths.to('/checkout') })}>{t.account.signIn}</a>
                )}
              </div>
              <Field
                name="email"
                type="email"
                label={t.account.email}
                hint={t.checkout.emailHint}
                value={customer?.email ?? cart.email}
                autocomplete="email"
                required
              />
            </section>
            {offersPickup && shipping}
            <section>
              <h2>{cart.requiresShipping && !offersPickup ? t.checkout.delivery : t.checkout.yourDetails}</h2>
              {customer && cart.requiresShipping && (
                <div class="when-shipped">
                  <SavedAddresses customer={customer} />
                </div>
              )}
              {cart.requiresShipping && !offersPickup ? (
                <AddressFields prefix="shippingAddress." address={address} {...needs} />
              ) : (
                <ContactFields address={address} mayShip={cart.requiresShipping} {...needs} />
              )}
              <ConfirmPlace form={form} />
              {customer && cart.requiresShipping && (
                <div class="when-shipped">
                  <Checkbox
                    name="saveAddress"
                    label={t.checkout.saveAddress}
                    checked={customer.addresses.length === 0}
                  />
                </div>
              )}
            </section>
            {cart.requiresShipping && !offersPickup && shipping}
            <section>
              <h2>{t.checkout.payment}</h2>
              {payments.length === 0 && <p class="notice warning">{t.checkout.noPayment}</p>}
              <Options name="paymentMethod" legend={t.checkout.payment} options={payments} />
              <div class="reveal">
                <Checkbox
                  name="otherBilling"
                  label={cart.requiresShipping && !offersPickup ? t.checkout.otherBilling : t.checkout.addBilling}
                />
                <fieldset>
                  <legend class="visually-hidden">{t.order.billTo}</legend>
                  <AddressFields prefix="billingAddress." address={{ country: address.country }} purpose="billing" />
                </fieldset>
              </div>
              {settings.reverseCharge && isInEu(settings.country) && (
                <div id="vat-id" data-refresh>
                  <VatIdField cart={cart} />
                </div>
              )}
              <TextArea name="note" label={t.checkout.note} value={cart.note} rows={2} />
            </section>
          </div>
          <CheckoutSummary cart={cart} policies={policies} guarantee={guarantee} />
        </div>
      </Form>
    </div>
  )
}
