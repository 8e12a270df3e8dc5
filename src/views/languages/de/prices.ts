export const prices = {
  currencyLabel: 'Währung',
  pricesFor: 'Preise für',
  showPrices: 'Preise anzeigen',
  priceEarlier: 'Früherer Preis',
  lowestPrice: (price: string) => `Niedrigster Preis der letzten 30 Tage vor der Ermäßigung: ${price}`,
  pricePer: (price: string, quantity: string) => `${price}/${quantity}`,
  itemUnit: (): string => 'Stück',
  productSafety: 'Produktsicherheit',
  warningsLabel: 'Warnhinweise',
  responsiblePerson: 'Verantwortliche Person in der EU',
}
