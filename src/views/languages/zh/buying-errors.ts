import type { buyingErrors as english } from '../en/buying-errors'

export const buyingErrors: Record<keyof typeof english, string> = {
  discountUnknown: '此优惠码无效。',
  discountNotStarted: '此优惠码尚未生效。',
  discountEnded: '此优惠码已过期。',
  discountUsedUp: '此优惠码已被用完。',
  discountAlreadyUsed: '您已使用过此优惠码。',
  discountBelowMinimum: '未达到此优惠码的最低消费金额。',
  discountNotApplicable: '此优惠码不适用于购物车中的商品。',
  regionNeeded: '请填写省、州或地区，税费取决于此项。',
  soldOut: '此商品已售罄。',
  onlyLeft: '仅剩 $1 件。',
  onlyLeftWithCart: '仅剩 $1 件，您的购物车中已有 $2 件。',
  tooManyUnpaid: '每位顾客的未付款订单最多可包含 $1 件商品。请减少数量、支付或取消之前的订单，或与我们联系。',
  cannotCancel: '此订单已付款或已发货。如需取消，请与我们联系。',
  notForSale: '此商品已下架。',
  tooManyLines: '购物车最多可放 $1 种商品。',
  noShipping: '此订单无法配送到该地址。',
  shippingNotOffered: '此配送方式不适用于您的地址。',
  shippingUnavailable: '您选择的配送方式暂时不可用。请选择其他方式，或稍后重试。',
  shippingFailed: '无法计算运费，订单未提交。请稍后重试。',
  checkFailed: '无法核验此订单，订单未提交。请稍后重试。',
}
