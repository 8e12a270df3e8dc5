import type { layout as english } from '../en/layout'

export const layout: typeof english = {
  language: 'Sprache',
  skipToContent: 'Zum Inhalt springen',
  search: 'Suchen',
  searchProducts: 'Produkte suchen',
  allProducts: 'Alle Produkte',
  categories: 'Kategorien',
  allCategories: 'Alle Kategorien',
  menu: 'Menü',
  closeMenu: 'Schließen',
  homeLink: 'Startseite',
  cartLink: 'Warenkorb',
  accountLink: 'Konto',
  footerShop: 'Shop',
  footerOrders: 'Ihre Bestellungen',
  footerInformation: 'Informationen',
  backToShop: 'Zurück zum Shop',
  formHasErrors: 'Bitte korrigieren Sie Folgendes.',
}
