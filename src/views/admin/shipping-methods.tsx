import type { FC } from 'hono/jsx'
import { hasRegions } from '../../domain/core/addresses/subdivisions'
import { placeOfZone } from '../../domain/sales/places'
import type { ShippingMethod } from '../../services/sales/rules/schemas'
import { unrealEntries } from '../../services/sales/rules/unreal-regions'
import { Checkbox, Field, TextArea } from '../components/form'
import { RegionList, useValue } from '../components/place-fields'
import { useView, type View } from '../view'
import { FieldRow } from './kit/actions'
import { CountField, MoneyField, TaxClassField } from './kit/fields'
import { Badge, Panel } from './kit/page'
import type { Resource } from './kit/resource'
import { PostalCodesField, placeName, someOf } from './place-names'
import { ZonePicker } from './zone-picker'

const Zone: FC<{ method: ShippingMethod }> = ({ method: { countries, postalCodes, pickup } }) => {
  if (pickup) return <>Pickup</>
  const places = someOf(countries.map(placeOfZone).map(placeName), '; ')
  return (
    <>
      {[someOf(postalCodes), places].filter(Boolean).join(' in ') || 'Everywhere'}{' '}
      {unrealEntries(countries).length > 0 && <Badge tone="attention">Unknown region</Badge>}
    </>
  )
}

const PickupRegion: FC<{ value?: string | null }> = ({ value }) => {
  const { country } = useView().settings
  const field = {
    name: 'pickupRegion',
    label: 'State or province',
    hint: "Decides the tax. Empty for the shop's own, from Settings.",
  }
  return hasRegions(country) ? (
    <RegionList {...field} country={country} value={useValue(field.name, value)} />
  ) : (
    <Field {...field} value={value} />
  )
}

function priceOf({ price, pricePerKg, freeAbove }: ShippingMethod, { money }: View): string {
  if (price === 0 && pricePerKg === 0) return 'Free'
  return (
    money(price) +
    (pricePerKg > 0 ? ` + ${money(pricePerKg)} a kg` : '') +
    (freeAbove === null ? '' : `, free from ${money(freeAbove)}`)
  )
}

function weightOf({ minWeightGrams: least, maxWeightGrams: most }: ShippingMethod, { number }: View): string {
  const bounds = [least !== null && `from ${number(least)} g`, most !== null && `up to ${number(most)} g`]
  return bounds.filter(Boolean).join(' ') || 'Any'
}

export const shippingMethodResource: Resource<ShippingMethod> = {
  section: 'shipping-methods',
  title: 'Shipping methods',
  noun: 'shipping method',
  isTranslatable: true,
  readScope: 'settings:read',
  writeScope: 'settings:write',
  note: 'Buyers choose among the methods that fit their address and parcel.',
  emptyHint: 'No one can order what needs shipping until there is a shipping method.',
  consequence: 'Buyers can order only to places that another method covers.',
  nameOf: ({ name }) => name,
  columns: (view) => [
    { label: 'Ships to', cell: (method) => <Zone method={method} /> },
    { label: 'Weight', cell: (method) => weightOf(method, view) },
    { label: 'Price', cell: (method) => priceOf(method, view) },
  ],
  Fields: ({ item }) => (
    <>
      <Panel>
        <Field name="name" label="Name" hint="Buyers see it at checkout." value={item?.name} required />
        <FieldRow>
          <CountField name="minWeightGrams" label="Lightest parcel (g)" value={item?.minWeightGrams} />
          <CountField name="maxWeightGrams" label="Heaviest parcel (g)" value={item?.maxWeightGrams} />
        </FieldRow>
      </Panel>
      <Panel title="Ships to">
        <ZonePicker zone={item?.countries} />
        <PostalCodesField value={item?.postalCodes} />
      </Panel>
      <Panel title="Pickup">
        <Checkbox
          name="pickup"
          label="Buyers pick the order up"
          hint="It is then offered to everyone, whatever their address and the weight."
          checked={item?.pickup}
        />
        <TextArea
          name="pickupAddress"
          label="Pickup address"
          hint="Empty for the shop's address, if Settings has one."
          value={item?.pickupAddress}
          rows={3}
        />
        <TextArea
          name="pickupInstructions"
          label="Instructions"
          hint="Such as opening hours and what to bring."
          value={item?.pickupInstructions}
          rows={2}
        />
        <PickupRegion value={item?.pickupRegion} />
      </Panel>
      <Panel title="Price">
        <FieldRow>
          <MoneyField name="price" label="Price" value={item?.price} required />
          <MoneyField
            name="pricePerKg"
            label="Plus per kg"
            hint="For each started kilogram."
            value={item?.pricePerKg || null}
          />
          <MoneyField
            name="freeAbove"
            label="Free from"
            hint="The subtotal, after discounts."
            value={item?.freeAbove}
          />
        </FieldRow>
        <TaxClassField value={item?.taxClass} />
        <Checkbox
          name="taxFollowsGoods"
          label="Tax it as the goods are taxed"
          hint="Its price is split among the cart's rates by the goods' value, and its own class is not used."
          checked={item?.taxFollowsGoods}
        />
      </Panel>
    </>
  ),
}
