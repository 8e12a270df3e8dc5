import { defineMessages } from './define'

const en = {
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

const de: typeof en = {
  title: (number) => `Rechnung ${number}`,
  taxId: 'Steuernummer',
  print: 'Drucken',
  back: 'Zurück zur Bestellung',
  item: 'Artikel',
  quantity: 'Menge',
  unitPrice: 'Preis',
  amount: 'Betrag',
  taxByRate: 'Steuer nach Satz',
  rate: 'Satz',
  net: 'Netto',
  tax: 'Steuer',
}

const zh: typeof en = {
  title: (number) => `账单 ${number}`,
  taxId: '税号',
  print: '打印',
  back: '返回订单',
  item: '商品',
  quantity: '数量',
  unitPrice: '单价',
  amount: '金额',
  taxByRate: '分税率税额',
  rate: '税率',
  net: '不含税金额',
  tax: '税额',
}

export const invoice = defineMessages({ invoice: en }, { de: { invoice: de }, zh: { invoice: zh } })
