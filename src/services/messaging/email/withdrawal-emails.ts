import type { ShopEvent } from '../../core/events'
import { type EmailFeature, type Mail, toStaff } from './email-rules'

export const withdrawalEmails: EmailFeature = {
  rules: {
    'withdrawal.announced': ({ withdrawal, receiptTo, tellsStaff, outcome }) => {
      const language = withdrawal.language ?? undefined
      const receipt = { template: 'withdrawal_receipt', withdrawal, language } as const
      return [
        ...(receiptTo ? [{ to: receiptTo, request: receipt }] : []),
        ...(tellsStaff ? toStaff({ template: 'new_withdrawal', withdrawal, outcome }) : []),
      ]
    },
  },
}

/** A withdrawal's own emails tell of the return that it opens. */
export function withoutItsReturn(mails: Mail[], events: ShopEvent[]): Mail[] {
  const isWithdrawal = events.some(({ type }) => type === 'withdrawal.announced')
  return isWithdrawal ? mails.filter(({ request }) => !('returnId' in request)) : mails
}
