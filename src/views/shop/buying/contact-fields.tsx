import type { FC } from 'hono/jsx'
import { AddressPart, type AddressProps, PlaceFields } from '../../components/address-fields'

type Props = Pick<AddressProps, 'address' | 'countries' | 'priced'> & { mayShip: boolean }

/**
 * Stands in for `AddressFields` where there may be nothing to deliver. The style sheet hides `.when-shipped` while a
 * pickup is selected, so the browser must not insist on those fields.
 */
export const ContactFields: FC<Props> = ({ mayShip, ...given }) => {
  const props: AddressProps = { ...given, prefix: 'shippingAddress.', purpose: mayShip ? 'shipping' : 'billing' }
  return (
    <>
      <AddressPart {...props} part="name" required />
      <div class="when-shipped">
        {mayShip && <AddressPart {...props} part="company" />}
        <PlaceFields {...props} insists={false} only={mayShip ? undefined : 'priced'} />
      </div>
      <AddressPart {...props} part="phone" />
    </>
  )
}
