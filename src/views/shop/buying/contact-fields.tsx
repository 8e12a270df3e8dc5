import type { FC } from 'hono/jsx'
import type { Address } from '../../../domain/core/address'
import { countryChoices } from '../../components/countries'
import { Field, Select } from '../../components/form'
import { useView } from '../../view'

type Props = { address: Partial<Address>; mayShip: boolean }

/**
 * Stands in for `AddressFields` where there may be nothing to deliver. The style sheet hides `.when-shipped` while a
 * pickup is selected, so the browser must not insist on those fields.
 */
export const ContactFields: FC<Props> = ({ address, mayShip }) => {
  const { t, language, settings } = useView()
  const purpose = mayShip ? 'shipping' : 'billing'
  const field = (name: keyof Address, autocomplete: string): Parameters<typeof Field>[0] => ({
    name: `shippingAddress.${name}`,
    label: t.address[name],
    value: address[name],
    autocomplete: `${purpose} ${autocomplete}`,
  })
  const region = <Field {...field('region', 'address-level1')} />
  return (
    <>
      <Field {...field('name', 'name')} required />
      <div class="when-shipped">
        <Select
          name="shippingAddress.country"
          label={t.address.country}
          value={address.country ?? settings.country}
          choices={countryChoices(language)}
          autocomplete={`${purpose} country`}
        />
        {mayShip ? (
          <>
            <Field {...field('line1', 'address-line1')} />
            <Field {...field('line2', 'address-line2')} />
            <div class="field-row">
              <Field {...field('city', 'address-level2')} />
              {region}
              <Field {...field('postalCode', 'postal-code')} />
            </div>
          </>
        ) : (
          region
        )}
      </div>
      <Field {...field('phone', 'tel')} type="tel" />
    </>
  )
}
