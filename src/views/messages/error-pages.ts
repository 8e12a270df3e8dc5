import { defineMessages } from './define'

export const errorPages = defineMessages(
  {
    notFoundTitle: 'Page not found',
    notFoundAdvice: 'It may have moved, or the address may have a typo.',
    forbiddenTitle: 'This is not allowed',
    tooManyTitle: 'Please wait a moment',
    refusedTitle: 'That did not work',
    failedTitle: 'The shop cannot answer right now',
  },
  {
    de: {
      notFoundTitle: 'Seite nicht gefunden',
      notFoundAdvice: 'Vielleicht wurde sie verschoben, oder die Adresse enthält einen Tippfehler.',
      forbiddenTitle: 'Das ist nicht erlaubt',
      tooManyTitle: 'Bitte warten Sie einen Moment',
      refusedTitle: 'Das hat nicht geklappt',
      failedTitle: 'Der Shop kann gerade nicht antworten',
    },
    zh: {
      notFoundTitle: '找不到页面',
      notFoundAdvice: '页面可能已被移动，或网址有误。',
      forbiddenTitle: '不允许此操作',
      tooManyTitle: '请稍候',
      refusedTitle: '操作未能完成',
      failedTitle: '商店暂时无法响应',
    },
  },
)
