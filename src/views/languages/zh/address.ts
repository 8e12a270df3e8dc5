import type { address as english } from '../en/address'

export const address: typeof english = {
  name: '姓名',
  line1: '地址',
  line2: '房间号、楼层或公司（选填）',
  city: '城市',
  region: '省/州',
  postalCode: '邮政编码',
  country: '国家或地区',
  phone: '电话（选填）',
}
