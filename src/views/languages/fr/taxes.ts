import type { taxes as english } from '../en/taxes'

export const taxes: typeof english = {
  vatId: 'Numéro de TVA',
  vatIdHint: 'Pour les entreprises d’un autre pays de l’UE, par exemple FR12345678901.',
  exempt: 'Cette vente est exonérée de taxe.',
  reverseCharge: 'Autoliquidation : livraison intracommunautaire exonérée. La TVA est due par l’acquéreur.',
  export: 'Exonération de TVA : exportation hors de l’Union européenne.',
  verified: (vatId) => `Le numéro de TVA ${vatId} est vérifié : la TVA n’est pas facturée.`,
  notRegistered: (vatId) =>
    `Le registre de l’UE (VIES) ne connaît pas le numéro de TVA ${vatId} : la TVA est donc facturée.`,
  unavailable: (vatId) =>
    `Le numéro de TVA ${vatId} n’a pas pu être vérifié, car le registre de l’UE (VIES) ne répond pas. La TVA est donc facturée. Vous pouvez réessayer dans quelques minutes.`,
  notChecked: (vatId) =>
    `La TVA a été facturée, car le registre de l’UE (VIES) n’a pas répondu lors de la vérification du numéro de TVA ${vatId}.`,
  notApplicable: (vatId) =>
    `Le numéro de TVA ${vatId} ne modifie pas la taxe. L’exonération ne vaut que pour une entreprise d’un autre pays de l’UE, livrée dans un autre pays de l’UE.`,
  inShopCurrency: (total, tax, rate) => `Soit ${total}, dont ${tax} de taxes, au taux de ${rate}.`,
}
