// Reads the rows that share an email address as one customer.
import type { Address } from '../../../../domain/core/address'
import { toMailbox } from '../../../../domain/core/email-address'
import { BadCell, isExponent, readAddress, readYesOrNo, textOf } from '../../../../domain/transfer/imports/person-cells'
import { addressInput, toAddress } from '../../../core/address'
import { email, requiredLine } from '../../../core/fields'
import { type Checking, type KindRow, warnOnce } from './kind'

const inAddress = (...names: string[]): string[] =>
  names.flatMap((name) => [`Default Address ${name}`, `Address ${name}`, name])

export const CUSTOMER_HEADERS = {
  email: ['Email', 'Email Address', 'Customer Email'],
  name: ['Name', 'Full Name', 'Customer Name'],
  firstName: ['First Name', 'Given Name'],
  lastName: ['Last Name', 'Surname', 'Family Name'],
  acceptsMarketing: ['Accepts Email Marketing', 'Accepts Marketing', 'Marketing Consent', 'Marketing', 'Newsletter'],
  taxExempt: ['Tax Exempt'],
  isDefault: ['Default Address'],
  addressName: ['Address Name'],
  company: inAddress('Company'),
  line1: inAddress('Address1', 'Line 1', 'Street', 'Street Address', 'Address'),
  line2: inAddress('Address2', 'Line 2'),
  city: inAddress('City', 'Town'),
  regionCode: inAddress('Province Code', 'State Code'),
  region: inAddress('Province', 'Region', 'State'),
  postalCode: inAddress('Zip', 'Postal Code', 'Zip Code', 'Postcode'),
  countryCode: inAddress('Country Code'),
  country: inAddress('Country'),
  addressPhone: ['Default Address Phone', 'Address Phone'],
  phone: ['Phone', 'Phone Number', 'Telephone'],
  // It only tells a sheet of products, which may have a supplier's email, from one of customers.
  productColumn: ['Price', 'SKU', 'Variant Price', 'Regular price', 'Unit Price', 'Stock', 'Quantity'],
}

export type CustomerField = keyof typeof CUSTOMER_HEADERS
type Row = KindRow<CustomerField>

/** What is undefined was blank, and stays as it is. The default address comes first. */
export type ListedCustomer = {
  email: string
  name?: string
  taxExempt?: boolean
  acceptsMarketing?: boolean
  addresses: Address[]
}

export function mailboxOf(cells: Row['cells']): string | undefined {
  return toMailbox(textOf(cells.email))
}

function nameOf({ cells }: Row): string {
  return textOf(cells.name) || `${textOf(cells.firstName)} ${textOf(cells.lastName)}`.trim()
}

function addressOf({ row, cells }: Row, name: string, checking: Checking): Address[] {
  const phones = [cells.addressPhone, cells.phone]
  if ([...phones, cells.postalCode].some(isExponent)) {
    warnOnce(
      checking,
      row,
      'A spreadsheet has turned some phones or postal codes into numbers such as 1.5E+10. Their digits are lost, so they are left out.',
    )
  }
  const address = readAddress({
    ...cells,
    name: cells.addressName || name,
    region: cells.regionCode || cells.region,
    country: cells.countryCode || cells.country,
    phone: phones.find((phone) => phone && !isExponent(phone)),
  })
  if (!address.line1 && !address.city) {
    if (address.phone || address.company) {
      warnOnce(
        checking,
        row,
        'Phones and companies are kept in addresses, so they are left out for customers without one.',
      )
    }
    return []
  }
  const { data, error } = addressInput.safeParse(address)
  if (data) return [toAddress(data)]
  const message = `The customer comes in without this address, whose ${String(error.issues[0]?.path[0])} is missing or not valid.`
  checking.problems.warnings.push({ row, message })
  return []
}

/** Where rows disagree, no wins: neither consent nor exemption is assumed. */
function agreed(rows: Row[], field: 'taxExempt' | 'acceptsMarketing'): boolean | undefined {
  const answers = rows.flatMap(({ cells }) => readYesOrNo(field, cells[field]) ?? [])
  return answers.length > 0 ? answers.every(Boolean) : undefined
}

export function readCustomer(rows: Row[], checking: Checking): { row: number; listed: ListedCustomer }[] {
  const { row = 0, cells = {} } = rows[0] ?? {}
  const typed = textOf(cells.email)
  if (!typed) {
    checking.problems.warnings.push({ row, message: 'An account needs an email address, so this row is left out.' })
    return []
  }
  try {
    const mailbox = email.safeParse(typed).data
    if (!mailbox) throw new BadCell('email', typed, 'is not an email address.')
    const name = rows.map(nameOf).find(Boolean)
    if (name && !requiredLine().safeParse(name).success) throw new BadCell('name', name, 'is too long for a name.')
    const rank = (one: Row): number => Number(/^(?:true|yes)$/i.test(one.cells.isDefault ?? ''))
    const addresses = rows
      .toSorted((a, b) => rank(b) - rank(a))
      .flatMap((one) => addressOf(one, name ?? mailbox, checking))
    const consents = { taxExempt: agreed(rows, 'taxExempt'), acceptsMarketing: agreed(rows, 'acceptsMarketing') }
    return [{ row, listed: { email: mailbox, name, ...consents, addresses } }]
  } catch (error) {
    if (!(error instanceof BadCell)) throw error
    checking.problems.errors.push({ row, column: error.column, message: error.message })
    return []
  }
}
