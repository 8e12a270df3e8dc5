// A country, and the fields that depend on it.
import type { Child, FC } from 'hono/jsx'
import {
  findRegion,
  hasRegions,
  isRegionOfOther,
  regionName,
  regionsOf,
} from '../../domain/core/addresses/subdivisions'
import { useView } from '../view'
import { addressScript } from './address-script'
import { countryChoices } from './countries'
import { type Choice, Select, useField } from './form'

/** What the field holds now: what was typed if the form has come back, and else the stored value. */
export function useValue(name: string, stored?: string | null): string {
  return useField(name).typed?.[0] ?? stored ?? ''
}

export function isLocalLanguage(language: string, country: string): boolean {
  const local = /^[A-Z]{2}$/.test(country) && new Intl.Locale(`und-${country}`).maximize().language
  return local === language.split('-')[0]
}

export function regionChoices(country: string, language: string): Choice[] {
  const { compare } = new Intl.Collator(language)
  const script = isLocalLanguage(language, country) ? 'local' : 'latin'
  // Canada's second names are the French ones.
  const isFrench = country === 'CA' && language.startsWith('fr')
  return regionsOf(country)
    .map((region) => ({ value: region.code, label: (isFrench && region.names[1]) || regionName(region, script) }))
    .sort((a, b) => compare(a.label, b.label))
}

type CountryProps = {
  name: string
  label: string
  value: string
  /** Undefined offers all. */
  offered?: readonly string[]
  autocomplete?: string
  /** The fields to replace when the country changes. The route must answer `formForCountry`. */
  children?: Child
}

export const CountryFields: FC<CountryProps> = ({ offered, children, ...select }) => {
  const { t, language, paths } = useView()
  const id = `${useField(select.name).control.id}-fields`
  const choices = countryChoices(language).filter(({ value }) => !offered || offered.includes(value))
  return (
    <>
      <Select {...select} choices={choices} data-fields={id} />
      {choices.length > 1 && (
        <noscript>
          {/* Enter presses a form's first button, which must not be the next one. */}
          <button type="submit" hidden />
          <div class="field">
            <button type="submit" name="changeCountry" value="true" class="button secondary small" formnovalidate>
              {t.address.changeCountry}
            </button>
          </div>
        </noscript>
      )}
      <div id={id}>{children}</div>
      {choices.length > 1 && <script type="module" src={paths.to(addressScript.path)} />}
    </>
  )
}

type RegionProps = {
  /** Goes before `region`. */
  prefix?: string
  country: string
  label: string
  hint?: string
  /** The label of the choice of none. */
  blank?: string
  value?: string | null
  required?: boolean
  autocomplete?: string
}

/** What the region field holds, unless that was chosen from the list of a country that has been changed since. */
export function useRegion(prefix: string, country: string, stored?: string | null): string {
  const [region, listed] = [useValue(`${prefix}region`, stored), useValue(`${prefix}regionsOf`)]
  return isRegionOfOther({ country, region }, listed) ? '' : region
}

type ListProps = Omit<RegionProps, 'prefix'> & { name: string }

/** A region keeps the spelling that it came with, even a wrong one, so that saving the form changes nothing unasked. */
export const RegionList: FC<ListProps> = ({ name, country, label, hint, blank = '', value, ...select }) => {
  const { control, notes } = useField(name, hint)
  const known = findRegion(country, value)
  return (
    <div class="field">
      <label for={control.id}>{label}</label>
      <select {...select} {...control}>
        <option value="">{blank}</option>
        {value && !known && (
          <option value={value} selected>
            {value}
          </option>
        )}
        {regionChoices(country, useView().language).map((choice) => (
          <option
            value={choice.value === known?.code ? (value ?? '') : choice.value}
            selected={choice.value === known?.code}
          >
            {choice.label}
          </option>
        ))}
      </select>
      {notes}
    </div>
  )
}

/** A list where the country has one, and else free text. */
export const RegionField: FC<RegionProps> = ({ prefix = '', country, blank, ...field }) => {
  const name = `${prefix}region`
  const value = useRegion(prefix, country, field.value)
  const { control, notes } = useField(name, field.hint)
  if (hasRegions(country)) {
    return (
      <>
        <input type="hidden" name={`${prefix}regionsOf`} value={country} />
        <RegionList {...field} name={name} country={country} blank={blank} value={value} />
      </>
    )
  }
  return (
    <div class="field">
      <label for={control.id}>{field.label}</label>
      <input type="text" {...control} value={value} required={field.required} autocomplete={field.autocomplete} />
      {notes}
    </div>
  )
}
