import type { buyingErrors as english } from '../en/buying-errors'

export const buyingErrors: Record<keyof typeof english, string> = {
  discountUnknown: 'Ce code n’est pas valable.',
  discountNotStarted: 'Ce code n’est pas encore valable.',
  discountEnded: 'Ce code a expiré.',
  discountUsedUp: 'Ce code est épuisé.',
  discountAlreadyUsed: 'Vous avez déjà utilisé ce code.',
  discountBelowMinimum: 'Le montant minimum pour ce code n’est pas atteint.',
  discountTooFewItems: 'Il manque dans votre panier des articles requis pour ce code.',
  discountNotCombinable: 'Ce code n’est pas cumulable avec votre remise actuelle, qui est au moins aussi avantageuse.',
  discountNotApplicable: 'Ce code ne s’applique à aucun article de votre panier.',
  regionNeeded: 'Indiquez l’État, la province ou la région. La taxe en dépend.',
  regionUnknown: 'Nous ne connaissons pas cette région. Vérifiez l’orthographe.',
  postalCodeElsewhere:
    'Ce code postal appartient à une autre région. Corrigez l’adresse ou confirmez ci-dessous qu’elle est exacte.',
  soldOut: 'Cet article est épuisé.',
  onlyLeft: 'Il n’en reste que $1.',
  onlyLeftWithCart: 'Il n’en reste que $1, et votre panier en contient déjà $2.',
  tooManyUnpaid:
    'Vos commandes impayées ne peuvent dépasser $1 articles au total. Commandez moins, réglez ou annulez une commande précédente, ou contactez-nous.',
  cannotCancel: 'Cette commande a déjà été payée ou expédiée. Contactez-nous pour l’annuler.',
  nothingChosen: 'Indiquez une quantité pour au moins un article.',
  returnsOff: 'Cette boutique ne reçoit pas de demandes de retour ici. Contactez-nous.',
  returnTooLate: 'Le délai de retour de « $1 » est dépassé.',
  notReturnable: 'Vous pouvez encore retourner $2 × « $1 ».',
  tooManyReturns: 'Cette commande a fait l’objet de trop de retours. Contactez-nous.',
  termsNotAccepted: 'Cochez cette case pour passer commande.',
  withdrawalsOff: 'Cette boutique ne reçoit pas de rétractations ici. Contactez-nous.',
  notForSale: 'Cet article n’est pas en vente.',
  tooManyLines: 'Un panier peut contenir $1 lignes au plus.',
  noShipping: 'Nous ne pouvons pas livrer cette commande à cette adresse.',
  shippingNotOffered: 'Ce mode de livraison n’est pas proposé pour votre adresse.',
  shippingUnavailable:
    'Le mode de livraison choisi est indisponible pour le moment. Choisissez-en un autre ou réessayez dans un instant.',
  shippingFailed:
    'Les frais de livraison n’ont pas pu être calculés et aucune commande n’a été passée. Réessayez dans un instant.',
  checkFailed: 'Cette commande n’a pas pu être vérifiée et n’a donc pas été passée. Réessayez dans un instant.',
}
