import type { FC } from 'hono/jsx'
import { asset } from '../asset'
import { FlashMessage } from '../components/flash-message'
import type { LayoutProps } from '../page'
import base from '../styles/base.css'
import { useView } from '../view'
import { Document } from './document'

export const adminStyles = asset('/admin/assets', 'admin.css', base)

export const AdminLayout: FC<LayoutProps> = ({ children, head, ...meta }) => (
  <Document {...meta} noIndex head={[<link rel="stylesheet" href={useView().paths.to(adminStyles.path)} />, head]}>
    <main id="main">
      <FlashMessage />
      {children}
    </main>
  </Document>
)
