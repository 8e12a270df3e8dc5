import type { generalErrors as english } from '../en/general-errors'
import type { Some } from '../wording'

export const generalErrors: Some<Record<keyof typeof english, string>> = {
  required: 'Este campo es obligatorio.',
  invalid: 'Este valor no es válido.',
  tooLong: 'El texto es demasiado largo.',
  notEmail: 'Debe ser una dirección de correo electrónico.',
  notWholeNumber: 'Debe ser un número entero.',
  notSingleLine: 'Debe ocupar una sola línea.',
  controlCharacter: 'Contiene un carácter de control.',
  tooFewCharacters: 'Debe tener al menos $1 caracteres.',
  tooManyCharacters: 'Debe tener como máximo $1 caracteres.',
  outOfRange: 'Debe ser un número entero entre $1 y $2.',
  tooSmall: 'Debe ser como mínimo $1.',
  tooLarge: 'Debe ser como máximo $1.',
  notOneOf: 'Valores posibles: $1.',
  notCountry: 'Elija un país.',
  notPostalCode: 'Debe tener un formato como $1.',
  notVatId: 'Debe ser un NIF-IVA de la UE con el prefijo del país, como $1.',
  notFound: 'No se ha encontrado lo que busca.',
  tooManyAttempts: 'Demasiados intentos. Vuelva a intentarlo en $1 segundos.',
  otherSite: 'Este formulario se envió desde otro sitio, por lo que se ha rechazado.',
  conflict: 'Se ha hecho otro cambio al mismo tiempo. Vuelva a intentarlo.',
  internal: 'Se ha producido un error por nuestra parte. Vuelva a intentarlo.',
}
