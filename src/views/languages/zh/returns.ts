import type { returns as english } from '../en/returns'

export const returns: typeof english = {
  ask: '申请退换货',
  askHint: (days) => `您可以在发货后 ${days} 天内申请退换货。`,
  quantityOf: (name, most) => `${name}（最多 ${most} 件）`,
  reason: '原因',
  reasonHint: '如果您希望换货而不是退款，也请告诉我们。',
  send: '提交申请',
  nothingToReturn: '此订单中没有可在此申请退货的商品。如有问题，请与我们联系。',
  back: '返回订单',
  title: (date) => `${date}的退货`,
  status: {
    requested: '已申请',
    approved: '已同意',
    received: '已收货',
    completed: '已完成',
    declined: '已拒绝',
    canceled: '已取消',
  },
  says: {
    requested: '我们已收到您的申请。请等待我们答复后再寄回商品。',
    approved: '请将这些商品寄回给我们。',
    received: '您的商品已送达。我们会再通知您退款或换货事宜。',
    completed: '此次退货已完成。',
    declined: '我们无法接受此次退货。',
    canceled: '此次退货已取消，请勿寄回商品。',
  },
  receivedCount: (count) => `已收到 ${count} 件`,
  refund: (amount) => `您的退款金额为 ${amount}。`,
  replacements: '为您换发：',
  subject: (order, status) => `订单 #${order} 的退货：${status}`,
}
