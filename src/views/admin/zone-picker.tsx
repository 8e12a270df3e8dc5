import type { FC } from 'hono/jsx'
import { findRegion, hasRegions } from '../../domain/core/addresses/subdivisions'
import { isUnrealRegion, placeOfZone } from '../../domain/sales/places'
import { isInEu } from '../../domain/sales/vat-id'
import { countryChoices, countryName } from '../components/countries'
import { type Choice, Field, useField } from '../components/form'
import { regionChoices } from '../components/place-fields'
import { useView } from '../view'
import { Submit } from './kit/actions'
import { placeName } from './place-names'

const Boxes: FC<{ legend: string; choices: Choice[]; checked?: boolean }> = ({ legend, choices, checked }) => (
  <div class="choice-grid">
    <fieldset>
      <legend class="visually-hidden">{legend}</legend>
      {choices.map(({ value, label }) => (
        <label class="choice">
          <input type="checkbox" name="countries" value={value} checked={checked} />
          <span>{label}</span>
        </label>
      ))}
    </fieldset>
  </div>
)

const Folded: FC<{ legend: string; choices: Choice[] }> = (props) => (
  <details>
    <summary>{props.legend}</summary>
    <Boxes {...props} />
  </details>
)

/** The chosen places come first, and the rest are folded away. Regions are listed only for countries in play. */
export const ZonePicker: FC<{ zone?: string[] }> = ({ zone: stored = [] }) => {
  const { typed, control, notes } = useField(
    'countries',
    'With nothing ticked, it ships everywhere. To ship to some regions only, tick those and not their country.',
  )
  const zone = [
    ...new Set(typed?.flatMap((entries) => entries.split(',')).map((entry) => entry.trim()) ?? stored),
  ].filter((entry) => /^[A-Z]{2}(?:-|$)/.test(entry))
  const places = zone.map((entry) => ({ entry, ...placeOfZone(entry) }))
  const chosen = places.map((place) => ({
    value: place.entry,
    label: placeName(place) + (isUnrealRegion(place) ? ' (unknown region)' : ''),
  }))
  const countries = countryChoices('en')
  const eu = {
    value: countries
      .map(({ value }) => value)
      .filter(isInEu)
      .join(),
    label: 'All of the EU',
  }
  const regional = [...new Set([useView().settings.country, ...places.map(({ country }) => country)])].filter(
    hasRegions,
  )
  const unchosenRegions = (country: string): Choice[] =>
    regionChoices(country, 'en')
      .filter(
        ({ value }) =>
          !places.some((place) => place.country === country && findRegion(country, place.region)?.code === value),
      )
      .map(({ value, label }) => ({ value: `${country}-${value}`, label }))
  return (
    <fieldset class="stack" id={control.id} aria-describedby={control['aria-describedby']}>
      <legend class="visually-hidden">Ships to</legend>
      <div>{notes}</div>
      {chosen.length > 0 && <Boxes legend="Chosen places" choices={chosen} checked />}
      <Folded legend="Add countries" choices={[eu, ...countries.filter(({ value }) => !zone.includes(value))]} />
      {regional.map((country) => (
        <Folded legend={`Add regions of ${countryName(country, 'en')}`} choices={unchosenRegions(country)} />
      ))}
      <details open={Boolean(useField('otherRegions').typed?.[0])}>
        <summary>Add regions of another country</summary>
        <div class="stack">
          {/* Enter presses a form's first button, which must not be the next one. */}
          <button type="submit" hidden />
          <div class="cluster">
            <Submit look="secondary" name="changeCountry" value="true">
              List the regions of the ticked countries
            </Submit>
          </div>
          <Field
            name="otherRegions"
            label="Regions without a list"
            hint="A country's code and the name that buyers type, such as DE-Bayern."
          />
        </div>
      </details>
    </fieldset>
  )
}
