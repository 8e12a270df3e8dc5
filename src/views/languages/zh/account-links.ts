import type { accountLinks as english } from '../en/account-links'

export const accountLinks: typeof english = {
  resetTitle: '重置密码',
  resetIntro: '我们会通过邮件向您发送设置新密码的链接。',
  resetEmail: '电子邮箱',
  resetSend: '发送链接',
  resetBack: '返回登录',
  resetSent: '如果该邮箱已注册，链接已在发送途中，一小时内有效。',
  resetChoose: '设置新密码',
  resetPassword: '新密码',
  resetPasswordHint: '至少 10 个字符。',
  resetSave: '保存并登录',
  resetDone: '密码已保存，您已登录。',
  verificationSent: '我们已向您发送确认邮箱的链接。',
  verificationDone: '您的邮箱已确认。',
}
