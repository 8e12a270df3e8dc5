import type { prices as english } from '../en/prices'

export const prices: typeof english = {
  currencyLabel: 'Moneda',
  pricesFor: 'Precios para',
  showPrices: 'Mostrar precios',
  priceEarlier: 'Precio anterior',
  lowestPrice: (price) => `Precio más bajo de los 30 días anteriores a la rebaja: ${price}`,
  pricePer: (price, quantity) => `${price}/${quantity}`,
  itemUnit: (count) => (count === 1 ? 'unidad' : 'unidades'),
  productSafety: 'Seguridad del producto',
  warningsLabel: 'Advertencias',
  responsiblePerson: 'Persona responsable en la UE',
}
