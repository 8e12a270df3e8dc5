export const orderEdits = {
  paySubject: (order: number): string => `订单 #${order} 待付款`,
  pleasePay: (amount: string): string => `请为您的订单支付 ${amount}。`,
  updatedSubject: (order: number): string => `订单 #${order} 已更新`,
  updated: '我们已更新您的订单，最新内容如下。',
  owed: (amount: string): string => `我们应退还您 ${amount}，退款后会再通知您。`,
  trackingSubject: (order: number): string => `订单 #${order} 的物流信息已更新`,
  tracking: '我们已更新以下商品的物流信息。',
}
