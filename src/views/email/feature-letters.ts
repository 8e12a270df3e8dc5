import type { EmailContent } from '../../services/messaging/email/emails'
import type { View } from '../view'
import { documentLetters } from './document-letters'
import { editLetters } from './edit-letters'
import type { Letter, Letters } from './letter'
import { returnLetters } from './return-letters'
import { withdrawalLetters } from './rights-letters'

const FEATURES: Letters[] = [returnLetters, editLetters, documentLetters, withdrawalLetters]

type Write = (content: EmailContent, view: View) => Letter

export function featureLetter(readers: keyof Letters, content: EmailContent, view: View): Letter | undefined {
  const write = FEATURES.map((letters) => letters[readers]?.[content.template]).find(Boolean) as Write | undefined
  return write?.(content, view)
}
