export const address = {
  name: 'Full name',
  line1: 'Address',
  line2: 'Apartment, floor or company (optional)',
  city: 'City',
  region: 'State or region',
  postalCode: 'Postal code',
  country: 'Country',
  phone: 'Phone (optional)',
}
