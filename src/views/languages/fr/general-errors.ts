import type { generalErrors as english } from '../en/general-errors'
import type { Some } from '../wording'

export const generalErrors: Some<Record<keyof typeof english, string>> = {
  required: 'Ce champ est obligatoire.',
  invalid: 'Cette valeur n’est pas valide.',
  tooLong: 'Ce texte est trop long.',
  notEmail: 'Saisissez une adresse e-mail valide.',
  notWholeNumber: 'Saisissez un nombre entier.',
  notSingleLine: 'Doit tenir sur une seule ligne.',
  controlCharacter: 'Contient un caractère de contrôle.',
  tooFewCharacters: 'Doit compter au moins $1 caractères.',
  tooManyCharacters: 'Doit compter au plus $1 caractères.',
  outOfRange: 'Saisissez un nombre entier de $1 à $2.',
  tooSmall: 'Le minimum est de $1.',
  tooLarge: 'Le maximum est de $1.',
  notOneOf: 'Valeurs possibles : $1.',
  notCountry: 'Choisissez un pays.',
  notPostalCode: 'Doit être de la forme $1.',
  notVatId: 'Saisissez un numéro de TVA intracommunautaire avec le préfixe du pays, par exemple $1.',
  notFound: 'Ce que vous cherchez est introuvable.',
  tooManyAttempts: 'Trop de tentatives. Réessayez dans $1 secondes.',
  otherSite: 'Ce formulaire a été envoyé depuis un autre site et a donc été refusé.',
  conflict: 'Une autre modification a eu lieu au même moment. Veuillez réessayer.',
  internal: 'Une erreur s’est produite de notre côté. Veuillez réessayer.',
}
