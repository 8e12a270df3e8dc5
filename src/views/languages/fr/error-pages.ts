import type { errorPages as english } from '../en/error-pages'

export const errorPages: typeof english = {
  notFoundTitle: 'Page introuvable',
  notFoundAdvice: 'Elle a peut-être été déplacée, ou l’adresse contient une faute de frappe.',
  forbiddenTitle: 'Cette action n’est pas autorisée',
  tooManyTitle: 'Veuillez patienter un instant',
  refusedTitle: 'Cela n’a pas fonctionné',
  failedTitle: 'La boutique ne peut pas répondre pour le moment',
}
