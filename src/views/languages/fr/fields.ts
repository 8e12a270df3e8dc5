import type { fields as english } from '../en/fields'
import type { Some } from '../wording'

export const fields: Some<typeof english> = {
  name: 'Nom',
  email: 'E-mail',
  password: 'Mot de passe',
  currentPassword: 'Mot de passe actuel',
  note: 'Message',
  phone: 'Téléphone',
  company: 'Entreprise',
  vatId: 'Numéro de TVA',
  line1: 'Adresse',
  line2: 'Complément d’adresse',
  city: 'Ville',
  region: 'Région',
  postalCode: 'Code postal',
  country: 'Pays',
  orderNumber: 'Numéro de commande',
  message: 'Articles',
  acceptsTerms: 'Conditions générales',
  quantity: 'Quantité',
  discountCode: 'Code promo',
  shippingMethodId: 'Mode de livraison',
  paymentMethod: 'Moyen de paiement',
}
