import type { FC } from 'hono/jsx'
import { brandColors } from '../../domain/core/color'
import { memoize } from '../../domain/core/memoize'
import { FlashMessage } from '../components/flash-message'
import type { ShopLayoutProps } from '../page'
import { shopScript, shopStyles } from '../shop/assets'
import { useView } from '../view'
import { Document } from './document'
import { ShopFooter } from './shop-footer'
import { ShopHeader } from './shop-header'

const monogram = memoize((name: string, color: string) => {
  const { fill, onFill } = brandColors(color).light
  const letter = /[\p{L}\p{N}]/u.exec(name)?.[0] ?? ''
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="${fill}"/>` +
    `<text x="16" y="23" font-family="sans-serif" font-size="20" text-anchor="middle" fill="${onFill}">${letter}</text></svg>`
  return `data:image/svg+xml,${encodeURIComponent(svg)}`
})

/** The shop's styles, color, icon and script, for the head of any storefront layout. */
export const ShopAssets: FC = () => {
  const { paths, settings } = useView()
  return (
    <>
      <link rel="stylesheet" href={paths.to(shopStyles.path)} />
      <link rel="stylesheet" href={paths.to(`/assets/colors/${settings.color.slice(1)}.css`)} />
      <link rel="icon" href={monogram(settings.name, settings.color)} />
      <script type="module" src={paths.to(shopScript.path)} />
    </>
  )
}

export const ShopLayout: FC<ShopLayoutProps> = ({ children, head, navigation, ...meta }) => (
  <Document {...meta} head={[<ShopAssets />, head]}>
    <div class="shop">
      <a class="skip-link" href="#main">
        {useView().t.skipToContent}
      </a>
      <ShopHeader navigation={navigation} />
      <main id="main" class="wrap">
        <FlashMessage />
        {children}
      </main>
      <ShopFooter navigation={navigation} />
    </div>
  </Document>
)
