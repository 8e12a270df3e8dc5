import type { invoice as english } from '../en/invoice'
import type { Some } from '../wording'

export const invoice: Some<typeof english> = {
  title: (number) => `Facture ${number}`,
  creditNote: (number) => `Avoir ${number}`,
  proForma: 'Facture pro forma',
  proFormaWhy:
    'Ce document n’est pas une facture définitive. La facture est émise au paiement ou à l’expédition de la commande.',
  corrects: (invoices) => `Rectifie la facture ${invoices}`,
  correctedBy: (notes) => `Cette facture a été rectifiée par l’avoir ${notes}.`,
  priceChange: (item) => `Ajustement de prix : ${item}`,
  pageOf: (page, pages) => `Page ${page} sur ${pages}`,
  download: 'Télécharger le PDF',
  documents: 'Factures et avoirs',
  mailSubject: (documents, order) => `${documents} pour la commande n° ${order}`,
  mailPaid: 'Merci. Nous avons bien reçu votre paiement.',
  mailAttached: (document) => `En pièce jointe : ${document}.`,
  mailOpen: (document) => `Voir : ${document}`,
  taxId: 'Identifiant fiscal',
  print: 'Imprimer',
  back: 'Retour à la commande',
  item: 'Article',
  quantity: 'Qté',
  unitPrice: 'Prix',
  amount: 'Montant',
  taxByRate: 'Taxes par taux',
  rate: 'Taux',
  net: 'Hors taxes',
  tax: 'Taxe',
}
