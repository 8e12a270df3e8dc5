import type { errorPages as english } from '../en/error-pages'

export const errorPages: typeof english = {
  notFoundTitle: 'Página no encontrada',
  notFoundAdvice: 'Puede que se haya movido o que la dirección tenga una errata.',
  forbiddenTitle: 'Esto no está permitido',
  tooManyTitle: 'Espere un momento',
  refusedTitle: 'No ha sido posible',
  failedTitle: 'La tienda no puede responder en este momento',
}
