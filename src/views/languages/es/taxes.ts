import type { taxes as english } from '../en/taxes'

export const taxes: typeof english = {
  vatId: 'NIF-IVA',
  vatIdHint: 'Para empresas de otros países de la UE, por ejemplo FR12345678901.',
  exempt: 'Esta venta está exenta de impuestos.',
  reverseCharge: 'Inversión del sujeto pasivo: entrega intracomunitaria exenta. El destinatario liquida el IVA.',
  export: 'Exenta de IVA: exportación fuera de la Unión Europea.',
  verified: (vatId) => `El NIF-IVA ${vatId} está verificado, por lo que no se cobra IVA.`,
  notRegistered: (vatId) => `El NIF-IVA ${vatId} no consta en el registro de la UE (VIES), por lo que se cobra IVA.`,
  unavailable: (vatId) =>
    `No se ha podido comprobar el NIF-IVA ${vatId} porque el registro de la UE (VIES) no responde. Por eso se cobra IVA. Puede volver a intentarlo en unos minutos.`,
  notChecked: (vatId) =>
    `Se cobró IVA porque el registro de la UE (VIES) no respondió al comprobar el NIF-IVA ${vatId}.`,
  notApplicable: (vatId) =>
    `El NIF-IVA ${vatId} no cambia el impuesto. La exención solo se aplica a empresas de otro país de la UE, con entrega en otro país de la UE.`,
  inShopCurrency: (total, tax, rate) => `Equivale a ${total}, de los que ${tax} son impuestos, al cambio de ${rate}.`,
}
