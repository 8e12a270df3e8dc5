import type { generalErrors as english } from '../en/general-errors'

export const generalErrors: Record<keyof typeof english, string> = {
  required: '此项为必填项。',
  invalid: '内容无效。',
  tooLong: '内容过长。',
  notEmail: '请输入有效的电子邮箱地址。',
  notWholeNumber: '必须是整数。',
  notSingleLine: '只能填写一行。',
  controlCharacter: '含有控制字符。',
  tooFewCharacters: '至少需要 $1 个字符。',
  tooManyCharacters: '最多 $1 个字符。',
  outOfRange: '必须是 $1 到 $2 之间的整数。',
  tooSmall: '不能小于 $1。',
  tooLarge: '不能大于 $1。',
  notOneOf: '只能是以下之一：$1。',
  notCountry: '请选择国家或地区。',
  notPostalCode: '格式应类似 $1。',
  notFound: '未找到所需内容。',
  tooManyAttempts: '尝试次数过多，请在 $1 秒后重试。',
  otherSite: '此表单来自其他网站，已被拒绝。',
  conflict: '此内容刚刚在别处被修改，请重试。',
  internal: '我们这边出了点问题，请重试。',
}
