export const invoice = {
  title: (number: number): string => `Invoice ${number}`,
  taxId: 'Tax ID',
  print: 'Print',
  back: 'Back to the order',
  item: 'Item',
  quantity: 'Qty',
  unitPrice: 'Price',
  amount: 'Amount',
  taxByRate: 'Tax by rate',
  rate: 'Rate',
  net: 'Net',
  tax: 'Tax',
}
