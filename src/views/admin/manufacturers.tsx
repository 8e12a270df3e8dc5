import type { FC } from 'hono/jsx'
import type { Manufacturer } from '../../services/catalog/manufacturers/schemas'
import { Field, TextArea } from '../components/form'
import { useView } from '../view'
import { useQuery } from './kit/list-controls'
import { Panel } from './kit/page'
import { LinkIfAllowed } from './kit/permissions'
import type { Resource } from './kit/resource'

const CONTACT = 'Email or web address'

export const UndescribedManufacturers: FC<{ names: string[] }> = ({ names }) => {
  const { paths } = useView()
  if (names.length === 0) return null
  return (
    <Panel title="Named by products, without details">
      <p class="cluster">
        {names.map((name) => (
          <LinkIfAllowed scope="catalog:write" href={paths.to('/admin/manufacturers/new', { name })}>
            {name}
          </LinkIfAllowed>
        ))}
      </p>
    </Panel>
  )
}

export const manufacturerResource: Resource<Manufacturer> = {
  section: 'manufacturers',
  title: 'Manufacturers',
  noun: 'manufacturer',
  readScope: 'catalog:read',
  writeScope: 'catalog:write',
  note: 'Each product shows the details of the manufacturer that it names.',
  emptyHint: 'Add the addresses at which shoppers can reach each manufacturer.',
  consequence: 'Its products keep the name, and no longer show these details.',
  nameOf: ({ name }) => name,
  columns: () => [
    { label: CONTACT, cell: ({ contact }) => contact },
    { label: 'Responsible person in the EU', cell: ({ responsibleName }) => responsibleName },
  ],
  Fields: ({ item }) => (
    <>
      <Panel>
        <Field
          name="name"
          label="Name"
          hint="As in the Manufacturer field of its products."
          value={item?.name ?? useQuery('name')}
          required
        />
        <Field name="legalName" label="Registered name" hint="If it differs." value={item?.legalName} />
        <TextArea name="address" label="Postal address" value={item?.address} required />
        <Field name="contact" label={CONTACT} value={item?.contact} required />
      </Panel>
      <Panel title="Responsible person in the EU">
        <p class="muted">For a manufacturer outside the EU. Fill in all three fields, or none.</p>
        <Field name="responsibleName" label="Their name" value={item?.responsibleName} />
        <TextArea name="responsibleAddress" label="Their postal address" value={item?.responsibleAddress} />
        <Field name="responsibleContact" label="Their email or web address" value={item?.responsibleContact} />
      </Panel>
    </>
  ),
}
