import type { layout as english } from '../en/layout'

export const layout: typeof english = {
  language: 'Langue',
  skipToContent: 'Aller au contenu',
  search: 'Rechercher',
  searchProducts: 'Rechercher un produit',
  allProducts: 'Tous les produits',
  categories: 'Catégories',
  allCategories: 'Toutes les catégories',
  menu: 'Menu',
  closeMenu: 'Fermer',
  homeLink: 'Accueil',
  cartLink: 'Panier',
  accountLink: 'Compte',
  footerShop: 'Boutique',
  footerOrders: 'Vos commandes',
  footerInformation: 'Informations',
  backToShop: 'Retour à la boutique',
  formHasErrors: 'Veuillez corriger les points suivants.',
}
