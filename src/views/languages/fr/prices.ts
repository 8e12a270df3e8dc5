import type { prices as english } from '../en/prices'

export const prices: typeof english = {
  currencyLabel: 'Devise',
  pricesFor: 'Prix pour',
  showPrices: 'Afficher les prix',
  priceEarlier: 'Prix antérieur',
  lowestPrice: (price) => `Prix le plus bas des 30 jours précédant la réduction : ${price}`,
  pricePer: (price, quantity) => `${price}/${quantity}`,
  itemUnit: (count) => (count === 1 ? 'pièce' : 'pièces'),
  productSafety: 'Sécurité du produit',
  warningsLabel: 'Avertissements',
  responsiblePerson: 'Personne responsable dans l’UE',
}
