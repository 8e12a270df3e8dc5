import {
  asset,
  Document,
  FlashMessage,
  ShopAssets,
  ShopFooter,
  ShopHeader,
  type ShopLayoutProps,
  useView,
} from 'edge-webstore'
import type { FC } from 'hono/jsx'
import css from './theme.css'

export const theme = asset('/theme', 'theme.css', css)

export const Layout: FC<ShopLayoutProps> = ({ children, head, navigation, ...meta }) => {
  const { paths, t } = useView()
  return (
    <Document {...meta} head={[<ShopAssets />, <link rel="stylesheet" href={paths.to(theme.path)} />, head]}>
      <div class="shop">
        <a class="skip-link" href="#main">
          {t.skipToContent}
        </a>
        <aside class="announcement">
          <a href={paths.to('/new-arrivals')}>See what is new</a>
        </aside>
        <ShopHeader navigation={navigation} />
        <main id="main" class="wrap">
          <FlashMessage />
          {children}
        </main>
        <ShopFooter navigation={navigation} />
      </div>
    </Document>
  )
}
