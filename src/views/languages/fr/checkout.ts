import type { checkout as english } from '../en/checkout'
import type { Some } from '../wording'

export const checkout: Some<typeof english> = {
  title: 'Commande',
  backToCart: 'Retour au panier',
  contact: 'Contact',
  emailHint: 'Votre confirmation sera envoyée à cette adresse.',
  delivery: 'Livraison',
  savedAddresses: 'Adresses enregistrées',
  saveAddress: 'Enregistrer cette adresse dans mon compte',
  shippingMethod: 'Mode de livraison',
  noShipping: 'Nous ne pouvons pas livrer cette commande à cette adresse.',
  recalculate: 'Actualiser la livraison et le total',
  payment: 'Paiement',
  methods: { manual: 'Virement ou paiement à la livraison', stripe: 'Carte ou portefeuille électronique' },
  methodHints: {
    manual: 'La page suivante vous indique comment payer.',
    stripe: 'Vous payez sur la page sécurisée de Stripe.',
  },
  willContact: 'Nous vous contacterons au sujet du paiement.',
  noPayment: 'Cette boutique n’accepte pas de paiements pour le moment.',
  yourDetails: 'Vos coordonnées',
  addBilling: 'Ajouter une adresse de facturation',
  policies: 'À lire avant de commander :',
  newTab: 's’ouvre dans un nouvel onglet',
  otherBilling: 'Utiliser une autre adresse de facturation',
  note: 'Message pour la boutique (facultatif)',
  discountCode: 'Code promo',
  apply: 'Appliquer',
  placeOrder: (total) => `Commande avec obligation de paiement : ${total}`,
  notPlaced: 'Votre commande n’a pas encore été passée.',
  confirmAgain: (before, now) =>
    `Le total était de ${before} et s’élève maintenant à ${now}. Veuillez le confirmer ci-dessous.`,
  priceChanged: (before, now) => `le prix passe de ${before} à ${now}`,
  quantityChanged: (before, now) => `la quantité passe de ${before} à ${now}`,
  lineRemoved: 'Un article a été retiré de votre panier.',
  tax: 'Taxes',
}
