import type { Child, FC } from 'hono/jsx'
import { HEADINGS, type Link, PLACES, type RecordType } from '../../../domain/storefront/links'
import type { Candidates } from '../../../services/storefront/arranging/choices'
import { Field, useField } from '../../components/form'
import { nameOf } from '../../shop/link-names'
import { useView } from '../../view'
import { ActionButton, FieldRow, Submit } from '../kit/actions'
import { WithThumbnail } from '../kit/page'

const GROUPS: [RecordType, string][] = [
  ['category', 'Categories'],
  ['page', 'Pages'],
  ['product', 'Products'],
]

/** Shows the form again with other things to choose from, and saves nothing. */
export const Finder: FC<{ label: string }> = ({ label }) => (
  <div class="finder">
    <Field name="search" type="search" label={label} autocomplete="off" />
    <Submit look="secondary" name="intent" value="find">
      Find
    </Submit>
  </div>
)

export const LinkPicker: FC<{ label: string; link?: Link | null; candidates: Candidates }> = ({
  label,
  link,
  candidates,
}) => {
  const { t } = useView()
  const { typed, control, notes } = useField('link')
  const chosen = typed?.[0] ?? (link ? ('id' in link ? `${link.type}:${link.id}` : link.type) : '')
  const places = PLACES.map((type) => ({
    type,
    name: type === 'home' ? 'Home page' : nameOf({ name: null, builtIn: type }, t),
  }))
  // A closed list does not show the group of what is chosen.
  const distinct = (name: string, type: RecordType): string =>
    name === t.homeLink || places.some((place) => place.name === name) ? `${name} (${type})` : name
  const option = (value: string, name: string): Child => (
    <option value={value} selected={value === chosen}>
      {name}
    </option>
  )
  return (
    <>
      {candidates.isPartial && <Finder label="Find more products and categories for the list below" />}
      <FieldRow>
        <div class="field">
          <label for={control.id}>{label}</label>
          <select {...control}>
            {option('', 'Nothing')}
            {option('url', 'A typed address')}
            {HEADINGS.filter((type) => type === link?.type).map((type) =>
              option(type, 'Nothing, with its built-in name'),
            )}
            <optgroup label="Shop">{places.map(({ type, name }) => option(type, name))}</optgroup>
            {GROUPS.filter(([type]) => candidates[type].length > 0).map(([type, title]) => (
              <optgroup label={title}>
                {candidates[type].map(({ id, name }) => option(`${type}:${id}`, distinct(name, type)))}
              </optgroup>
            ))}
          </select>
          {notes}
        </div>
        <Field
          name="url"
          label="Typed address"
          hint="Such as https://example.com or /cart."
          value={link && 'url' in link ? link.url : ''}
        />
      </FieldRow>
    </>
  )
}

/** The ticked products come first, in their order. */
export const ProductPicker: FC<{ chosen: string[]; candidates: Candidates }> = ({ chosen: saved, candidates }) => {
  const {
    typed: chosen = saved,
    control,
    notes,
  } = useField('productIds', 'Tick up to 12. They are shown from top to bottom, in this order.')
  return (
    <>
      <Finder label="Find products" />
      <fieldset class="field" id={control.id} aria-describedby={control['aria-describedby']}>
        <legend>Products</legend>
        {notes}
        <ul class="arranged" data-ticked-first>
          {candidates.product.map(({ id, name, image }, index) => (
            <li>
              <div>
                <label class="choice">
                  <input type="checkbox" name="productIds" value={id} checked={chosen.includes(id)} />
                  <WithThumbnail image={image}>{name}</WithThumbnail>
                </label>
                {index > 0 && chosen.includes(id) && (
                  <Submit look="secondary" name="intent" value={`up:${id}`}>
                    Move up<span class="visually-hidden"> {name}</span>
                  </Submit>
                )}
              </div>
            </li>
          ))}
        </ul>
        {candidates.hasMoreProducts && <p class="muted">Not all products are listed. Use Find to reach the others.</p>}
      </fieldset>
    </>
  )
}

type RowActionsProps = { address: string; name: string; index: number; count: number }

export const MoveButtons: FC<RowActionsProps> = ({ address, name, index, count }) => {
  const button = (way: string, arrow: string): Child => (
    <ActionButton action={`${address}/${way}`}>
      <span aria-hidden="true">{arrow}</span>
      <span class="visually-hidden">{`Move ${name} ${way}`}</span>
    </ActionButton>
  )
  return (
    <div class="moves">
      {index > 0 ? button('up', '↑') : <span />}
      {index < count - 1 && button('down', '↓')}
    </div>
  )
}
