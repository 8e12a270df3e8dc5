import type { paymentErrors as english } from '../en/payment-errors'

export const paymentErrors: Record<keyof typeof english, string> = {
  noPayments: '本店暂时无法收款。',
  paymentNotOffered: '本店不提供此付款方式。',
  cardUnavailable: '目前无法使用银行卡付款，未扣除任何费用。请重试或改用其他方式付款。',
  cardAmountTooSmall: '金额过低，无法用银行卡付款。请添加商品或改用其他方式付款。',
  cardAmountUnpayable: '此金额无法用银行卡支付，请改用其他方式付款。',
  paymentUnavailable: '目前无法使用此付款方式，未扣除任何费用。请重试或改用其他方式付款。',
  paymentAmountTooSmall: '金额过低，无法使用此付款方式。请添加商品或改用其他方式付款。',
  paymentAmountUnpayable: '此金额无法用此方式支付，请改用其他方式付款。',
}
