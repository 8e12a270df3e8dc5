import type { taxes as english } from '../en/taxes'

export const taxes: typeof english = {
  vatId: '增值税号',
  vatIdHint: '适用于其他欧盟国家的企业，例如 FR12345678901。',
  exempt: '本次销售免税。',
  reverseCharge: '反向征税（Reverse charge）：欧盟境内免税供货，增值税由收货方申报。',
  export: '货物出口至欧盟境外，免征增值税。',
  verified: (vatId) => `增值税号 ${vatId} 已通过验证，不收取增值税。`,
  notRegistered: (vatId) => `欧盟登记系统（VIES）中没有增值税号 ${vatId}，因此收取增值税。`,
  unavailable: (vatId) =>
    `欧盟登记系统（VIES）没有响应，无法验证增值税号 ${vatId}，因此收取增值税。您可以几分钟后再试。`,
  notChecked: (vatId) => `验证增值税号 ${vatId} 时欧盟登记系统（VIES）没有响应，因此收取了增值税。`,
  notApplicable: (vatId) =>
    `增值税号 ${vatId} 不影响税额。只有其他欧盟国家的企业且送货至其他欧盟国家时，才免收增值税。`,
  inShopCurrency: (total, tax, rate) => `折合 ${total}，其中税额 ${tax}，汇率 ${rate}。`,
}
