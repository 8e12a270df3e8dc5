import type { generalErrors as english } from '../en/general-errors'

export const generalErrors: Record<keyof typeof english, string> = {
  required: 'Bitte ausfüllen.',
  invalid: 'Ist ungültig.',
  tooLong: 'Ist zu lang.',
  notEmail: 'Muss eine E-Mail-Adresse sein.',
  notWholeNumber: 'Muss eine ganze Zahl sein.',
  notSingleLine: 'Darf nur eine Zeile haben.',
  controlCharacter: 'Enthält ein Steuerzeichen.',
  tooFewCharacters: 'Muss mindestens $1 Zeichen haben.',
  tooManyCharacters: 'Darf höchstens $1 Zeichen haben.',
  outOfRange: 'Muss eine ganze Zahl von $1 bis $2 sein.',
  tooSmall: 'Muss mindestens $1 sein.',
  tooLarge: 'Darf höchstens $1 sein.',
  notOneOf: 'Erlaubt sind: $1.',
  notCountry: 'Bitte wählen Sie ein Land.',
  notPostalCode: 'Muss aussehen wie $1.',
  notFound: 'Das Gesuchte wurde nicht gefunden.',
  tooManyAttempts: 'Zu viele Versuche. Versuchen Sie es in $1 Sekunden erneut.',
  otherSite: 'Dieses Formular kam von einer anderen Website und wurde abgelehnt.',
  conflict: 'Das wurde gleichzeitig an anderer Stelle geändert. Bitte versuchen Sie es erneut.',
  internal: 'Bei uns ist etwas schiefgegangen. Bitte versuchen Sie es erneut.',
}
