import type { FC } from 'hono/jsx'
import { RATE_UNAVAILABLE } from '../../../domain/sales/calculated-rates'
import type { Cart } from '../../../services/sales/cart/schemas'
import { useField } from '../../components/form'
import { useView } from '../../view'

type Option = { value: string; label: string; hint?: string; price?: string; isPickup?: boolean }
type OptionsProps = { name: string; legend: string; options: Option[]; chosen?: string | null }

export const Options: FC<OptionsProps> = ({ name, legend, options, chosen }) => {
  const { control, typed, notes } = useField(name)
  const checked =
    chosen !== undefined ? chosen : (options.find(({ value }) => value === typed?.[0]) ?? options[0])?.value
  return (
    <fieldset class="option-list" id={control.id} aria-describedby={control['aria-describedby']}>
      <legend class="visually-hidden">{legend}</legend>
      {options.map(({ value, label, hint, price, isPickup }) => (
        <label class="choice">
          <input
            type="radio"
            id={`${control.id}-${value}`}
            name={name}
            value={value}
            checked={value === checked}
            data-pickup={isPickup ? '' : undefined}
          />
          <span>
            {label} {hint && <small class="muted as-typed">{hint}</small>}
          </span>
          {price && <strong class="number">{price}</strong>}
        </label>
      ))}
      {notes}
    </fieldset>
  )
}

export const ShippingOptions: FC<{ cart: Cart; awaitsPlace?: boolean }> = ({ cart, awaitsPlace }) => {
  const { t, money } = useView()
  const options = cart.shippingMethods.map(({ id, name, price, pickup }) => ({
    value: id,
    label: name,
    hint: pickup && [pickup.address, pickup.instructions].filter(Boolean).join('\n'),
    isPickup: Boolean(pickup),
    price: price > 0 ? money(price) : t.cart.free,
  }))
  const cannotShip = options.length === 0 || cart.shippingMethodId === null
  return (
    <>
      {cannotShip &&
        (awaitsPlace ? (
          <p class="muted">{t.checkout.addressFirst}</p>
        ) : (
          <p class="notice warning">{t.checkout.noShipping}</p>
        ))}
      {options.length > 0 && (
        <Options
          name="shippingMethodId"
          legend={t.checkout.shippingMethod}
          options={options}
          chosen={cart.shippingMethodId}
        />
      )}
    </>
  )
}

/** A refused order says the same beside the field. */
export const LostRate: FC<{ cart: Cart }> = ({ cart }) =>
  cart.shippingProblem && !useField('shippingMethodId').control['aria-invalid'] ? (
    <p class="notice warning" role="alert">
      {useView().explain(RATE_UNAVAILABLE)}
    </p>
  ) : null
