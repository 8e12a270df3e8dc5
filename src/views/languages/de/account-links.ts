import type { accountLinks as english } from '../en/account-links'

export const accountLinks: typeof english = {
  resetTitle: 'Passwort zurücksetzen',
  resetIntro: 'Wir schicken Ihnen einen Link, mit dem Sie ein neues wählen können.',
  resetEmail: 'E-Mail',
  resetSend: 'Link senden',
  resetBack: 'Zurück zur Anmeldung',
  resetSent: 'Falls es zu dieser Adresse ein Konto gibt, ist ein Link unterwegs. Er gilt eine Stunde.',
  resetChoose: 'Neues Passwort wählen',
  resetPassword: 'Neues Passwort',
  resetPasswordHint: 'Mindestens 10 Zeichen.',
  resetSave: 'Speichern und anmelden',
  resetDone: 'Ihr Passwort ist gespeichert, und Sie sind angemeldet.',
  verificationSent: 'Wir haben Ihnen einen Link zur Bestätigung Ihrer Adresse geschickt.',
  verificationDone: 'Ihre E-Mail-Adresse ist bestätigt.',
}
