import { POSTAL_CODE_ELSEWHERE } from '../../../domain/core/addresses/messages'
import { DISCOUNT_MESSAGES } from '../../../domain/sales/discounts'
import { TERMS_NOT_ACCEPTED } from '../../../domain/sales/terms'

export const buyingErrors = {
  discountUnknown: DISCOUNT_MESSAGES.unknown,
  discountNotStarted: DISCOUNT_MESSAGES.not_started,
  discountEnded: DISCOUNT_MESSAGES.ended,
  discountUsedUp: DISCOUNT_MESSAGES.used_up,
  discountAlreadyUsed: DISCOUNT_MESSAGES.already_used,
  discountBelowMinimum: DISCOUNT_MESSAGES.below_minimum,
  discountTooFewItems: DISCOUNT_MESSAGES.too_few_items,
  discountNotCombinable: DISCOUNT_MESSAGES.not_combinable,
  discountNotApplicable: DISCOUNT_MESSAGES.not_applicable,
  regionNeeded: 'Enter your state, province or region. The tax depends on it.',
  regionUnknown: 'This state, province or region is not recognized. Check its spelling.',
  postalCodeElsewhere: POSTAL_CODE_ELSEWHERE,
  soldOut: 'This item is sold out.',
  onlyLeft: /^Only (\d+) left\.$/,
  onlyLeftWithCart: /^Only (\d+) left, and your cart has (\d+) already\.$/,
  tooManyUnpaid: /^One buyer can have at most (\d+) items in unpaid orders\..+$/,
  cannotCancel: 'This order has been paid for or shipped. Contact us to cancel it.',
  nothingChosen: 'Give a quantity for at least one item.',
  returnsOff: 'This shop takes no return requests here. Contact us instead.',
  returnTooLate: /^The time to return "(.+)" has passed\.$/,
  notReturnable: /^"(.+)" has (\d+) left to return\..*$/,
  tooManyReturns: 'This order has had too many returns. Contact us instead.',
  termsNotAccepted: TERMS_NOT_ACCEPTED,
  withdrawalsOff: 'This shop takes no withdrawals here. Contact us instead.',
  notForSale: 'Is not a variant that is for sale.',
  tooManyLines: /^A cart can have at most (\d+) lines\.$/,
  noShipping: 'No shipping method can take this cart to that address.',
  shippingNotOffered: 'Is not a shipping method that can take this cart to its address.',
  shippingUnavailable:
    'The shipping method that you chose is not available right now. Choose another, or try again in a moment.',
  shippingFailed: 'Shipping could not be worked out, so no order was placed. Try again in a moment.',
  checkFailed: 'This order could not be checked, so it was not placed. Try again in a moment.',
}
