import type { fields as english } from '../en/fields'
import type { Some } from '../wording'

export const fields: Some<typeof english> = {
  name: 'Nombre',
  email: 'Correo electrónico',
  password: 'Contraseña',
  currentPassword: 'Contraseña actual',
  note: 'Nota',
  phone: 'Teléfono',
  company: 'Empresa',
  vatId: 'NIF-IVA',
  line1: 'Dirección',
  line2: 'Piso o apartamento',
  city: 'Ciudad',
  region: 'Región',
  postalCode: 'Código postal',
  country: 'País',
  orderNumber: 'Número de pedido',
  message: 'Artículos',
  acceptsTerms: 'Condiciones generales',
  quantity: 'Cantidad',
  discountCode: 'Código de descuento',
  shippingMethodId: 'Método de envío',
  paymentMethod: 'Forma de pago',
}
