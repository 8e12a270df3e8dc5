import type { Child, FC } from 'hono/jsx'
import type { Category } from '../../services/catalog/categories/schemas'
import { Picture } from '../components/picture'
import { useView } from '../view'
import { Prose } from './prose'

/** Sets a list's heading with its category's description and picture, which later pages of the list do without. */
export const CategoryIntro: FC<{ category?: Category; children?: Child }> = ({ category, children }) => {
  const { url } = useView()
  const { description, image } = (!url.searchParams.has('cursor') && category) || {}
  if (!description && !image) return <>{children}</>
  return (
    <div class="category-intro">
      <div>
        {children}
        {description && <Prose html={description} />}
      </div>
      {image && <Picture image={image} sizes="(min-width: 48rem) 26rem, 92vw" eager />}
    </div>
  )
}
