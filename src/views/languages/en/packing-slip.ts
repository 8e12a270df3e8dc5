export const packingSlip = {
  title: 'Packing slip',
  item: 'Item',
  quantity: 'Quantity',
  shippedEarlier: 'Your other items were sent separately.',
  thanks: 'Thank you for your order.',
}
