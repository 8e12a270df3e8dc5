import type { returns as english } from '../en/returns'

export const returns: typeof english = {
  ask: 'Retourner des articles',
  askHint: (days) =>
    `Vous pouvez demander un retour jusqu’à ${days} ${days < 2 ? 'jour' : 'jours'} après l’expédition.`,
  quantityOf: (name, most) => `${name} (${most} au plus)`,
  reason: 'Motif',
  reasonHint: 'Précisez aussi si vous préférez un échange à un remboursement.',
  send: 'Demander le retour',
  nothingToReturn: 'Aucun article de cette commande ne peut être retourné ici. Contactez-nous en cas de problème.',
  back: 'Retour à la commande',
  title: (date) => `Retour du ${date}`,
  status: {
    requested: 'Demandé',
    approved: 'Accepté',
    received: 'Reçu',
    completed: 'Terminé',
    declined: 'Refusé',
    canceled: 'Annulé',
  },
  says: {
    requested: 'Nous avons bien reçu votre demande. Attendez notre réponse avant tout envoi.',
    approved: 'Merci de nous renvoyer ces articles.',
    received: 'Vos articles sont arrivés. Nous vous recontacterons au sujet du remboursement ou de l’échange.',
    completed: 'Ce retour est terminé.',
    declined: 'Nous ne pouvons pas accepter ce retour.',
    canceled: 'Ce retour a été annulé. Merci de ne pas envoyer les articles.',
  },
  receivedCount: (count) => `${count} ${count < 2 ? 'reçu' : 'reçus'}`,
  refund: (amount) => `Votre remboursement s’élève à ${amount}.`,
  replacements: 'Vous recevez en échange :',
  subject: (order, status) => `Votre retour pour la commande n° ${order} : ${status}`,
}
