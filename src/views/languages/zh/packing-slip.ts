export const packingSlip = {
  title: '装箱单',
  item: '商品',
  quantity: '数量',
  shippedEarlier: '其余商品已另行寄出。',
  thanks: '感谢您的订购。',
}
