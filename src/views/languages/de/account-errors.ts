import type { accountErrors as english } from '../en/account-errors'

export const accountErrors: Record<keyof typeof english, string> = {
  emailTaken: 'Zu dieser E-Mail-Adresse gibt es schon ein Konto.',
  wrongSignIn: 'E-Mail-Adresse oder Passwort ist falsch.',
  wrongPassword: 'Das ist nicht Ihr Passwort.',
  tooManyAddresses: 'Ein Konto fasst höchstens $1 Adressen. Bitte löschen Sie zuerst eine.',
  linkExpired: 'Dieser Link ist abgelaufen oder wurde schon benutzt.',
}
