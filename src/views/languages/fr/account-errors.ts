import type { accountErrors as english } from '../en/account-errors'

export const accountErrors: Record<keyof typeof english, string> = {
  emailTaken: 'Un compte existe déjà pour cette adresse e-mail.',
  wrongSignIn: 'L’adresse e-mail ou le mot de passe est incorrect.',
  wrongPassword: 'Ce n’est pas votre mot de passe.',
  tooManyAddresses: 'Un compte peut contenir $1 adresses au plus. Supprimez-en une d’abord.',
  linkExpired: 'Ce lien a expiré ou a déjà été utilisé.',
}
