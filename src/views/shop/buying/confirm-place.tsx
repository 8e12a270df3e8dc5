import type { FC } from 'hono/jsx'
import { confirmationField, isPostalCodeElsewhere } from '../../../domain/core/addresses/postal-regions'
import { Checkbox } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'

/** Lets through a real address whose postal code is mostly another region's. */
export const ConfirmPlace: FC<{ form?: FormState }> = ({ form }) => {
  const { t } = useView()
  const typed = (part: string): string | undefined => form?.values[`shippingAddress.${part}`]?.[0]?.trim()
  const place = { country: typed('country')?.toUpperCase(), region: typed('region'), postalCode: typed('postalCode') }
  if (!isPostalCodeElsewhere(place)) return null
  return <Checkbox name={confirmationField(place)} label={t.checkout.confirmPlace} />
}
