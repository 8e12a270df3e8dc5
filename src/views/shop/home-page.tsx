import type { FC } from 'hono/jsx'
import type { Home } from '../../services/storefront/load-home'
import { Icon } from '../components/icon'
import { Picture } from '../components/picture'
import { useView } from '../view'
import { ProductGrid } from './product-grid'
import { Shelf } from './section'

const Hero: FC<Pick<Home, 'products'>> = ({ products }) => {
  const { paths, settings, t } = useView()
  const pictured = products.filter(({ images }) => images.length > 0)
  const shown = pictured.slice(0, pictured.length >= 3 ? 3 : 1)
  return (
    <section class="hero">
      <div>
        <h1>{settings.tagline || t.welcomeTo(settings.name)}</h1>
        <p>{products.length > 0 ? t.homeInvitation : t.nothingForSaleYet}</p>
        {products.length > 0 && (
          <a class="button" href={paths.products()}>
            {t.shopAllProducts} <Icon name="arrow" />
          </a>
        )}
      </div>
      {shown.length > 0 && (
        <div class="collage">
          {shown.map(({ url, name, images }, index) => (
            <a class="frame" href={url}>
              <Picture
                image={images[0]}
                alt={name}
                sizes={index === 0 ? '(min-width: 48rem) 26rem, 60vw' : '13rem'}
                eager
              />
            </a>
          ))}
        </div>
      )}
    </section>
  )
}

export const HomePage: FC<Home> = ({ products, categories }) => {
  const { paths, t } = useView()
  return (
    <>
      <Hero products={products} />
      {categories.length > 1 && (
        <Shelf title={t.shopByCategory} more={paths.to('/market/categories')}>
          <ul class="category-tiles plain-list">
            {categories.slice(0, 6).map((category) => (
              <li>
                <a href={paths.category(category)}>
                  <span class="frame">
                    <Picture image={category.cover} alt="" sizes="12rem" />
                  </span>
                  {category.name}
                  <small>{t.productCount(category.productCount)}</small>
                </a>
              </li>
            ))}
          </ul>
        </Shelf>
      )}
      {products.length > 0 && (
        <Shelf title={t.newArrivals} more={paths.products()}>
          <ProductGrid products={products} />
        </Shelf>
      )}
    </>
  )
}
