import type { FC } from 'hono/jsx'

const OUTLINES = {
  home: 'M3 9.5 10 3l7 6.5V17h-4.5v-5h-5v5H3z',
  orders: 'M3 11 5 4h10l2 7v5H3zM3 11h4l1 2h4l1-2h4',
  returns: 'M7 3.5 3.5 7 7 10.5M3.5 7H12a4.5 4.5 0 0 1 0 9H7',
  products: 'M3 3h7l7 7-7 7-7-7zM6.5 6.5h.1',
  categories: 'M2.5 4.5h5l2 2h8v9h-15z',
  stock: 'M10 2.5 17 6v8l-7 3.5L3 14V6zM3 6l7 3.5L17 6M10 9.5v8',
  customers: 'M10 3a3 3 0 1 0 0 6 3 3 0 0 0 0-6M4 17c0-6.5 12-6.5 12 0z',
  reports: 'M3 17h14M5.5 14V9M10 14V3.5M14.5 14V7',
  discounts: 'M15 5 5 15M6 4a2 2 0 1 0 0 4 2 2 0 0 0 0-4M14 12a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  sale: 'M10 2l2.3 2.4h3.3v3.3L18 10l-2.4 2.3v3.3h-3.3L10 18l-2.3-2.4H4.4v-3.3L2 10l2.4-2.3V4.4h3.3zM7.5 10h5',
  storefront: 'M2.5 8.5 4 3.5h12l1.5 5zM4 8.5v8h12v-8M8 16.5V12h4v4.5',
  page: 'M5 2.5h6l4 4v11H5zM8 10h4M8 13h4',
  transfer: 'M10 3v9M6.5 8.5 10 12l3.5-3.5M3.5 13v4h13v-4',
  settings: 'M3 6h14M3 14h14M7 3.5v5M13 11.5v5',
  image: 'M3 4h14v12H3zM3 14l4-4 4 4 2-2 4 3M13 7.5h.1',
  card: 'M2.5 4.5h15v11h-15zM2.5 8.5h15M5.5 12.5h3',
  tax: 'M5 2.5h10v15L12.5 16 10 17.5 7.5 16 5 17.5zM8 7h4M8 11h4',
  shipping: 'M2 5h10v9H2zM12 8h3.5l2.5 3v3h-6M5.5 14v2M14.5 14v2',
  staff: 'M10 2.5 16 5v5c0 4-3 6.5-6 7.5C7 16.5 4 14 4 10V5z',
  key: 'M6.5 10a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7M9 11l7.5-7.5M14 6l2.5 2.5',
  webhook: 'M11 2.5 4.5 11H10l-1 6.5L15.5 9H10z',
  mail: 'M2.5 4.5h15v11h-15zM2.5 5.5 10 11l7.5-5.5',
  clock: 'M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14M10 6v4l3 2',
  backup: 'M2.5 3.5h15v4h-15zM4 7.5v9h12v-9M8 11h4',
  shop: 'M11 3.5h5.5V9M16.5 3.5 9 11M7.5 5h-4v11.5H15v-4',
  menu: 'M3 5h14M3 10h14M3 15h14',
  back: 'M12 4.5 6.5 10l5.5 5.5',
  check: 'M4.5 10.5 8.5 14.5 15.5 6',
  leave: 'M8 3.5H3.5v13H8M8 10h9M13.5 6.5 17 10l-3.5 3.5',
}

export type IconName = keyof typeof OUTLINES

export const Icon: FC<{ name: IconName }> = ({ name }) => (
  <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
    <path d={OUTLINES[name]} />
  </svg>
)
