import { documentEmails } from './document-emails'
import { editEmails } from './edit-emails'
import type { EmailFeature } from './email-rules'
import { orderEmails } from './order-emails'
import { returnEmails } from './return-emails'
import { withdrawalEmails } from './withdrawal-emails'

const accountEmails: EmailFeature = {
  rules: {
    'account.link_requested': ({ email, purpose, ...details }) => [
      { to: email, request: { template: purpose, ...details } },
    ],
  },
}

export const EMAIL_FEATURES: EmailFeature[] = [
  accountEmails,
  orderEmails,
  returnEmails,
  editEmails,
  documentEmails,
  withdrawalEmails,
]
