import type { FC } from 'hono/jsx'
import { asset } from '../asset'
import { FlashMessage } from '../components/flash-message'
import type { LayoutProps } from '../page'
import base from '../styles/base.css'
import { useView } from '../view'
import { Document } from './document'

export const shopStyles = asset('/assets', 'shop.css', base)

export const ShopLayout: FC<LayoutProps> = ({ children, head, ...meta }) => (
  <Document {...meta} head={[<link rel="stylesheet" href={useView().paths.to(shopStyles.path)} />, head]}>
    <main id="main">
      <FlashMessage />
      {children}
    </main>
  </Document>
)
