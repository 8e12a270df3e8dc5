import type { accountErrors as english } from '../en/account-errors'

export const accountErrors: Record<keyof typeof english, string> = {
  emailTaken: 'Ya existe una cuenta con este correo electrónico.',
  wrongSignIn: 'El correo electrónico o la contraseña no son correctos.',
  wrongPassword: 'Esta no es su contraseña.',
  tooManyAddresses: 'Una cuenta admite como máximo $1 direcciones. Elimine una antes.',
  linkExpired: 'Este enlace ha caducado o ya se ha utilizado.',
}
