import type { invoice as english } from '../en/invoice'

export const invoice: typeof english = {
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
