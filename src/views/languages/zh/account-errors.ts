import type { accountErrors as english } from '../en/account-errors'

export const accountErrors: Record<keyof typeof english, string> = {
  emailTaken: '此邮箱已注册。',
  wrongSignIn: '邮箱或密码不正确。',
  wrongPassword: '密码不正确。',
  tooManyAddresses: '每个账户最多保存 $1 个地址，请先删除一个。',
  linkExpired: '此链接已过期或已被使用。',
}
