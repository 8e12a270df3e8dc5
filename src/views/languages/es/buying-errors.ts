import type { buyingErrors as english } from '../en/buying-errors'

export const buyingErrors: Record<keyof typeof english, string> = {
  discountUnknown: 'Este código no es válido.',
  discountNotStarted: 'Este código aún no es válido.',
  discountEnded: 'Este código ha caducado.',
  discountUsedUp: 'Este código se ha agotado.',
  discountAlreadyUsed: 'Ya ha utilizado este código.',
  discountBelowMinimum: 'No se alcanza el importe mínimo para este código.',
  discountTooFewItems: 'Faltan en su carrito artículos que este código requiere.',
  discountNotCombinable: 'Este código no se puede combinar con su descuento actual, con el que ahorra lo mismo o más.',
  discountNotApplicable: 'Este código no se aplica a ningún artículo de su carrito.',
  regionNeeded: 'Indique el estado, la provincia o la región. El impuesto depende de ello.',
  regionUnknown: 'No conocemos esta región. Compruebe cómo está escrita.',
  postalCodeElsewhere:
    'Este código postal pertenece a otro estado o provincia. Corrija la dirección o confirme abajo que es correcta.',
  soldOut: 'Este artículo está agotado.',
  onlyLeft: 'Unidades disponibles: solo $1.',
  onlyLeftWithCart: 'Unidades disponibles: solo $1, y ya tiene $2 en su carrito.',
  tooManyUnpaid:
    'Sus pedidos sin pagar pueden sumar como máximo $1 artículos. Pida menos, pague o cancele un pedido anterior, o póngase en contacto con nosotros.',
  cannotCancel: 'Este pedido ya se ha pagado o enviado. Póngase en contacto con nosotros para cancelarlo.',
  nothingChosen: 'Indique la cantidad de al menos un artículo.',
  returnsOff: 'Esta tienda no recibe aquí solicitudes de devolución. Póngase en contacto con nosotros.',
  returnTooLate: 'El plazo para devolver «$1» ha terminado.',
  notReturnable: 'Aún puede devolver $2 × «$1».',
  tooManyReturns: 'Este pedido ha tenido demasiadas devoluciones. Póngase en contacto con nosotros.',
  termsNotAccepted: 'Marque esta casilla para hacer el pedido.',
  withdrawalsOff: 'Esta tienda no recibe aquí desistimientos. Póngase en contacto con nosotros.',
  notForSale: 'Este artículo no está a la venta.',
  tooManyLines: 'Un carrito admite como máximo $1 líneas.',
  noShipping: 'No podemos enviar este pedido a esa dirección.',
  shippingNotOffered: 'Este método de envío no está disponible para su dirección.',
  shippingUnavailable:
    'El método de envío elegido no está disponible ahora. Elija otro o vuelva a intentarlo en un momento.',
  shippingFailed:
    'No se ha podido calcular el envío, por lo que no se ha hecho ningún pedido. Vuelva a intentarlo en un momento.',
  checkFailed: 'No se ha podido comprobar el pedido, por lo que no se ha realizado. Vuelva a intentarlo en un momento.',
}
