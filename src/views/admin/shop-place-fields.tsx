import type { FC } from 'hono/jsx'
import { taxesLocally } from '../../domain/core/regions'
import { Field } from '../components/form'
import { CountryFields, RegionField, useValue } from '../components/place-fields'
import { useView } from '../view'
import { FieldRow } from './kit/actions'

const Locality: FC<{ country: string }> = ({ country }) => {
  const { settings } = useView()
  return (
    <FieldRow>
      <RegionField
        country={country}
        label="State or province"
        hint="Counter sales and pickups are taxed here."
        value={settings.region}
      />
      <Field name="city" label="City" value={settings.city} />
      <Field name="postalCode" label="Postal code" value={settings.postalCode} />
    </FieldRow>
  )
}

/** Where the shop is. With `onlyIfTaxed`, the country is enough unless it has local sales taxes. */
export const ShopPlaceFields: FC<{ country: string; onlyIfTaxed?: boolean }> = (props) => {
  const country = useValue('country', props.country)
  return (
    <CountryFields name="country" label="Country" value={country}>
      {(!props.onlyIfTaxed || taxesLocally(country)) && <Locality country={country} />}
    </CountryFields>
  )
}
