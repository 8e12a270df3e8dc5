import type { errorPages as english } from '../en/error-pages'

export const errorPages: typeof english = {
  notFoundTitle: '找不到页面',
  notFoundAdvice: '页面可能已被移动，或网址有误。',
  forbiddenTitle: '不允许此操作',
  tooManyTitle: '请稍候',
  refusedTitle: '操作未能完成',
  failedTitle: '商店暂时无法响应',
}
