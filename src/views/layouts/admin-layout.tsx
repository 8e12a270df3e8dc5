import type { FC } from 'hono/jsx'
import script from '../admin/admin.client.js'
import editor from '../admin/editor.client.js'
import { type MenuEntry, Navigation, TopBar } from '../admin/navigation'
import { asset } from '../asset'
import { FlashMessage } from '../components/flash-message'
import type { LayoutProps } from '../page'
import frame from '../styles/admin.css'
import arranging from '../styles/admin-arranging.css'
import dashboard from '../styles/admin-dashboard.css'
import forms from '../styles/admin-forms.css'
import kit from '../styles/admin-kit.css'
import lists from '../styles/admin-lists.css'
import orders from '../styles/admin-orders.css'
import pages from '../styles/admin-pages.css'
import variants from '../styles/admin-variants.css'
import base from '../styles/base.css'
import controls from '../styles/controls.css'
import { useView } from '../view'
import { Document } from './document'

export const adminStyles = asset(
  '/admin/assets',
  'admin.css',
  base + controls + frame + kit + forms + lists + pages + orders + dashboard + arranging + variants,
)
export const adminScript = asset('/admin/assets', 'admin.js', script + editor)

export const AdminLayout: FC<LayoutProps & { projectMenu?: MenuEntry[] }> = ({
  children,
  head,
  projectMenu,
  ...meta
}) => {
  const { paths, actor, settings } = useView()
  const isSignedIn = actor.scopes.length > 0
  const assets = [
    <link rel="icon" href="data:," />,
    <link rel="stylesheet" href={paths.to(adminStyles.path)} />,
    <script type="module" src={paths.to(adminScript.path)} />,
  ]
  return (
    <Document {...meta} noIndex head={[...assets, head]}>
      <div class={isSignedIn ? 'admin' : 'admin signed-out'}>
        {isSignedIn && (
          <>
            <a class="skip-link" href="#main">
              Skip to content
            </a>
            <TopBar />
            <Navigation projectMenu={projectMenu} />
          </>
        )}
        <main id="main" class="stack">
          {!isSignedIn && (
            <a class="shop-name" href={paths.home()}>
              {settings.name}
            </a>
          )}
          <FlashMessage />
          {children}
        </main>
      </div>
    </Document>
  )
}
