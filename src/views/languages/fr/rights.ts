import type { rights as english } from '../en/rights'

export const rights: typeof english = {
  withdraw: 'Renoncer au contrat ici',
  lead: 'Exercez ici votre droit de rétractation. Vous n’avez besoin ni d’un compte ni d’un motif.',
  orderNumber: 'Numéro de commande',
  orderNumberHint: 'Il figure dans votre confirmation de commande.',
  emailHint: 'L’adresse utilisée pour la commande. L’accusé de réception y sera envoyé.',
  items: 'Articles (facultatif)',
  itemsHint: 'Laissez ce champ vide pour vous rétracter de toute la commande.',
  review: 'Continuer',
  confirm: 'Confirmer la rétractation',
  change: 'Modifier les informations',
  declaration: 'Je vous notifie ma rétractation du contrat portant sur cette commande.',
  concerns: 'Objet',
  wholeOrder: 'Toute la commande',
  received: 'Nous avons bien reçu votre rétractation',
  receivedLead: 'Vous avez déclaré vous rétracter de votre contrat, avec les informations suivantes.',
  receivedAt: 'Reçue le',
  receiptFollows:
    'Si vous avez commandé chez nous avec cette adresse e-mail, vous allez recevoir un accusé de réception. S’il n’arrive pas, enregistrez ou imprimez cette page et contactez-nous.',
  whatNext:
    'Nous vous recontacterons au sujet du retour des articles et du remboursement. Merci de conserver cet e-mail.',
  guarantee: 'Information sur la garantie légale de conformité',
  acceptTerms: 'J’ai lu et j’accepte les conditions générales de vente.',
  termsAsOf: (date) => `Voici nos conditions en vigueur lors de votre commande, le ${date}.`,
}
