import type { address as english } from '../en/address'

export const address: typeof english = {
  name: 'Vor- und Nachname',
  line1: 'Straße und Hausnummer',
  line2: 'Wohnung, Etage oder Firma (optional)',
  city: 'Ort',
  region: 'Bundesland oder Region',
  postalCode: 'Postleitzahl',
  country: 'Land',
  phone: 'Telefon (optional)',
}
