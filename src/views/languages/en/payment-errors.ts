export const paymentErrors = {
  noPayments: 'This shop is not taking payments at the moment.',
  paymentNotOffered: /^This shop does not offer ".+$/,
  cardUnavailable: /^Card payment is not available right now.+$/,
  cardAmountTooSmall: /^This amount is too small to pay by card.+$/,
  cardAmountUnpayable: /^This amount cannot be paid by card.+$/,
  paymentUnavailable:
    'This way to pay is not available right now, and nothing was charged. Try again, or pay another way.',
  paymentAmountTooSmall: 'This amount is too small to pay this way. Add to your order, or pay another way.',
  paymentAmountUnpayable: 'This amount cannot be paid this way. Please pay another way.',
}
