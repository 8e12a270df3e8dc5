export const prices = {
  currencyLabel: '货币',
  pricesFor: '价格适用地区',
  showPrices: '显示价格',
  priceEarlier: '之前的价格',
  lowestPrice: (price: string) => `降价前 30 天内的最低价：${price}`,
  pricePer: (price: string, quantity: string) => `${price}/${quantity}`,
  itemUnit: (): string => '件',
  productSafety: '产品安全',
  warningsLabel: '警告',
  responsiblePerson: '欧盟责任人',
}
