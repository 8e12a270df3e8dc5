export const prices = {
  currencyLabel: 'Currency',
  pricesFor: 'Prices for',
  showPrices: 'Show prices',
  priceEarlier: 'Earlier price',
  lowestPrice: (price: string) => `Lowest price in the 30 days before the reduction: ${price}`,
  pricePer: (price: string, quantity: string) => `${price}/${quantity}`,
  itemUnit: (count: number): string => (count === 1 ? 'item' : 'items'),
  productSafety: 'Product safety',
  warningsLabel: 'Warnings',
  responsiblePerson: 'Responsible person in the EU',
}
