export const paymentErrors = {
  noPayments: 'This shop is not taking payments at the moment.',
  paymentNotOffered: /^This shop does not offer ".+$/,
  cardUnavailable: /^Card payment is not available right now.+$/,
  cardAmountTooSmall: /^This amount is too small to pay by card.+$/,
  cardAmountUnpayable: /^This amount cannot be paid by card.+$/,
}
