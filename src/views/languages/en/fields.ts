/** By the last part of a field's name, for the list of errors above a form. */
export const fields = {
  name: 'Name',
  email: 'Email',
  password: 'Password',
  currentPassword: 'Current password',
  note: 'Note',
  phone: 'Phone',
  line1: 'Line 1',
  line2: 'Line 2',
  city: 'City',
  region: 'Region',
  postalCode: 'Postal code',
  country: 'Country',
  quantity: 'Quantity',
  discountCode: 'Discount code',
  shippingMethodId: 'Shipping method',
  paymentMethod: 'Payment method',
}
