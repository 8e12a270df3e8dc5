import type { Wording } from 'edge-webstore'

declare module 'edge-webstore' {
  interface ProjectLanguages {
    fr: true
  }
}

// English fills the gaps.
export const french: Wording = {
  addToCart: 'Ajouter au panier',
  cart: { title: 'Votre panier', onlyLeft: (count) => `Plus que ${count}` },
  errors: {
    required: 'Ce champ est obligatoire.',
    'Our tins do not fit in a PO box.': 'Nos boîtes ne tiennent pas dans une boîte postale.',
  },
}
