import type { FC } from 'hono/jsx'
import type { Home } from '../../services/storefront/load-home'
import { Icon } from '../components/icon'
import { Picture } from '../components/picture'
import { useView } from '../view'
import { part } from './part'
import { ProductGrid } from './product-grid'
import { Shelf } from './section'

const Hero = part('homeHero', ({ products }) => {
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
})

const Categories = part('homeCategories', ({ title, more, categories }) => {
  const { paths, t } = useView()
  return (
    <Shelf title={title} more={more}>
      <ul class="category-tiles plain-list">
        {categories.map((category) => (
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
  )
})

const Products = part('homeProducts', ({ title, more, products }) => (
  <Shelf title={title} more={more}>
    <ProductGrid products={products} />
  </Shelf>
))

export const HomePage: FC<Home> = ({ products, categories }) => {
  const { paths, t } = useView()
  return (
    <>
      <Hero products={products} />
      {categories.length > 1 && (
        <Categories
          title={t.shopByCategory}
          more={paths.to('/market/categories')}
          categories={categories.slice(0, 6)}
        />
      )}
      {products.length > 0 && <Products title={t.newArrivals} more={paths.products()} products={products} />}
    </>
  )
}
