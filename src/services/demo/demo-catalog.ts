import type { ProductInput } from '../catalog/schemas'

export const DEMO_PRODUCTS: ProductInput[] = [
  {
    id: 'P1236',
    name: 'Nexus 7',
    manufacturer: 'Google',
    categories: ['Computers > Tablet'],
    variants: [{ unitPrice: 30000, unitsInStock: 1000 }],
  },
  {
    id: 'P1235',
    name: 'Dell Inspiron',
    manufacturer: 'Dell',
    categories: ['Computers > Laptop'],
    variants: [{ unitPrice: 70000, unitsInStock: 1000 }],
  },
  {
    id: 'P1234',
    name: 'iPhone 6s',
    manufacturer: 'Apple',
    categories: ['Smartphone'],
    variants: [{ unitPrice: 50000, unitsInStock: 450 }],
  },
]
