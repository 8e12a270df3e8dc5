import type { fields as english } from '../en/fields'

export const fields: typeof english = {
  name: 'Name',
  email: 'E-Mail',
  password: 'Passwort',
  currentPassword: 'Aktuelles Passwort',
  note: 'Nachricht',
  phone: 'Telefon',
  company: 'Firma',
  line1: 'Adresse',
  line2: 'Adresszusatz',
  city: 'Ort',
  region: 'Region',
  postalCode: 'Postleitzahl',
  country: 'Land',
  vatId: 'USt-IdNr.',
  quantity: 'Menge',
  discountCode: 'Rabattcode',
  shippingMethodId: 'Versandart',
  paymentMethod: 'Zahlungsart',
}
