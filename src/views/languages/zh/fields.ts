import type { fields as english } from '../en/fields'

export const fields: typeof english = {
  name: '姓名',
  email: '电子邮箱',
  password: '密码',
  currentPassword: '当前密码',
  note: '留言',
  phone: '电话',
  company: '公司',
  line1: '地址',
  line2: '地址补充',
  city: '城市',
  region: '省/州',
  postalCode: '邮政编码',
  country: '国家或地区',
  vatId: '增值税号',
  quantity: '数量',
  discountCode: '优惠码',
  shippingMethodId: '配送方式',
  paymentMethod: '付款方式',
}
