import type { layout as english } from '../en/layout'

export const layout: typeof english = {
  language: 'Idioma',
  skipToContent: 'Saltar al contenido',
  search: 'Buscar',
  searchProducts: 'Buscar productos',
  allProducts: 'Todos los productos',
  categories: 'Categorías',
  allCategories: 'Todas las categorías',
  menu: 'Menú',
  closeMenu: 'Cerrar',
  homeLink: 'Inicio',
  cartLink: 'Carrito',
  accountLink: 'Cuenta',
  footerShop: 'Tienda',
  footerOrders: 'Sus pedidos',
  footerInformation: 'Información',
  backToShop: 'Volver a la tienda',
  formHasErrors: 'Corrija lo siguiente.',
}
