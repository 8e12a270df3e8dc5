import type { FC } from 'hono/jsx'
import { convertPrice, type FurtherCurrency } from '../../../domain/core/currencies'
import { currencyExponent, formatMoney } from '../../../domain/core/money'
import { decimalMarkOf, toTypedMoney } from '../../../domain/core/typed-number'
import { Field, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ConfirmButton, EditForm, FieldRow } from '../kit/actions'
import { Empty, Panel } from '../kit/page'
import { useCan } from '../kit/permissions'
import { Table } from '../kit/table'
import { currencyChoices } from '../region-choices'
import { SettingsHeader } from './links'

const typedNumber = (value: number, locale: string): string => String(value).replace('.', decimalMarkOf(locale))

const CurrencyTable: FC = () => {
  const { settings, paths } = useView()
  const { currency: from, locale } = settings
  const price = 20 * 10 ** currencyExponent(from) - 1
  return (
    <Table
      caption="Further currencies"
      rows={settings.currencies}
      empty={<Empty title={`The shop sells only in ${from}`}>Add a currency, and shoppers can switch to it.</Empty>}
      columns={[
        { label: 'Currency', cell: ({ code }) => <a href={paths.admin('settings', 'currencies', code)}>{code}</a> },
        { label: `For 1 ${from}`, kind: 'number', cell: ({ rate }) => typedNumber(rate, locale) },
        { label: 'Rounded up to', kind: 'number', cell: ({ code, roundTo = 1 }) => formatMoney(roundTo, code, locale) },
        {
          label: `${formatMoney(price, from, locale)} becomes`,
          kind: 'number',
          cell: (one) => formatMoney(convertPrice(price, { ...one, from }), one.code, locale),
        },
        useCan('settings:write') && {
          label: 'Actions',
          kind: 'actions',
          cell: ({ code }) => (
            <ConfirmButton
              action={paths.admin('settings', 'currencies', code, 'delete')}
              label="Remove"
              question={`Stop selling in ${code}?`}
              consequence={`Carts go back to ${from}. Orders keep their currency and rate.`}
            />
          ),
        },
      ]}
    />
  )
}

export const CurrenciesPage: FC<{ edited?: FurtherCurrency; form?: FormState }> = ({ edited, form }) => {
  const { settings, paths } = useView()
  const { currency, locale } = settings
  const taken = [currency, ...settings.currencies.map(({ code }) => code)]
  const choices = edited
    ? currencyChoices().filter(({ value }) => value === edited.code)
    : [{ value: '', label: 'Choose' }, ...currencyChoices().filter(({ value }) => !taken.includes(value))]
  return (
    <>
      <SettingsHeader
        title="Currencies"
        note={`Prices are kept in ${currency} and converted at your rates, which change only when you change them.`}
      />
      <Panel>
        <CurrencyTable />
      </Panel>
      <Panel title={edited ? `Edit ${edited.code}` : 'Add a currency'}>
        <EditForm
          action={paths.admin('settings', 'currencies', ...(edited ? [edited.code] : []))}
          scope="settings:write"
          state={form}
          submit={edited ? 'Save' : 'Add currency'}
        >
          <FieldRow>
            <Select name="code" label="Currency" choices={choices} required />
            <Field
              name="rate"
              label="Rate"
              hint={`Units of this currency for 1 ${currency}.`}
              value={edited && typedNumber(edited.rate, locale)}
              inputmode="decimal"
              autocomplete="off"
              required
            />
            <Field
              name="roundTo"
              label="Round prices up to"
              hint={`Such as ${typedNumber(0.05, locale)} or 1. Empty is the smallest coin.`}
              value={edited?.roundTo && toTypedMoney(edited.roundTo, { currency: edited.code, locale })}
              inputmode="decimal"
              autocomplete="off"
            />
          </FieldRow>
        </EditForm>
      </Panel>
    </>
  )
}
