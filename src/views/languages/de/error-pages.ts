import type { errorPages as english } from '../en/error-pages'

export const errorPages: typeof english = {
  notFoundTitle: 'Seite nicht gefunden',
  notFoundAdvice: 'Vielleicht wurde sie verschoben, oder die Adresse enthält einen Tippfehler.',
  forbiddenTitle: 'Das ist nicht erlaubt',
  tooManyTitle: 'Bitte warten Sie einen Moment',
  refusedTitle: 'Das hat nicht geklappt',
  failedTitle: 'Der Shop kann gerade nicht antworten',
}
