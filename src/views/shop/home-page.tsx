import type { FC } from 'hono/jsx'
import type { Home, HomeSection } from '../../services/storefront/load-home'
import { Icon } from '../components/icon'
import { Picture } from '../components/picture'
import { useView } from '../view'
import { nameOf } from './link-names'
import { part } from './part'
import { ProductGrid } from './product-grid'
import { Prose } from './prose'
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
                sizes={index === 0 ? '(min-width: 48rem) 26rem, 56vw' : '(min-width: 48rem) 13rem, 27vw'}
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
                <Picture image={category.cover} alt="" sizes="(min-width: 48rem) 12rem, 30vw" />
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

const ProductShelf: FC<{ title: string; more?: string; products: Home['products'] }> = ({ products, ...shelf }) => (
  <Shelf {...shelf}>
    <ProductGrid products={products} />
  </Shelf>
)

const Products = part('homeProducts', ProductShelf)

const Banner = part('homeBanner', ({ title, text, picture, button, isTitle }) => {
  const Heading = isTitle ? 'h1' : 'h2'
  return (
    <section class="banner">
      {picture && <Picture image={picture} sizes="(min-width: 48rem) 44rem, 92vw" eager={isTitle} />}
      <div>
        <Heading>{title}</Heading>
        {text && <p>{text}</p>}
        {button?.url && (
          <a class="button" href={button.url}>
            {nameOf(button, useView().t)} <Icon name="arrow" />
          </a>
        )}
      </div>
    </section>
  )
})

const ChosenProducts = part('homeChosenProducts', ProductShelf)
const Category = part('homeCategory', ProductShelf)

const Text = part('homeText', ({ title, body }) => (
  <section class="home-text">
    {title && <h2>{title}</h2>}
    <Prose html={body} />
  </section>
))

const Section: FC<{ section: HomeSection; home: Home; isTitle: boolean }> = ({ section, home, isTitle }) => {
  const { paths, t } = useView()
  const { products, categories } = home
  switch (section.type) {
    case 'welcome':
      return <Hero products={products} />
    case 'categories':
      return categories.length > 1 ? (
        <Categories
          title={section.title ?? t.shopByCategory}
          more={paths.to('/market/categories')}
          categories={categories.slice(0, 6)}
        />
      ) : null
    case 'newest':
      return products.length > 0 ? (
        <Products title={section.title ?? t.newArrivals} more={paths.products()} products={products} />
      ) : null
    case 'banner':
      return <Banner {...section} isTitle={isTitle} />
    case 'products':
      return <ChosenProducts title={section.title} products={section.products} />
    case 'category':
      return <Category {...section} />
    case 'text':
      return <Text title={section.title} body={section.body} />
  }
}

export const HomePage: FC<Home> = (home) => {
  const { sections } = home
  const hasWelcome = sections.some(({ type }) => type === 'welcome')
  const opensWithBanner = !hasWelcome && sections[0]?.type === 'banner'
  return (
    <>
      {!hasWelcome && !opensWithBanner && <h1 class="visually-hidden">{useView().settings.name}</h1>}
      {sections.map((section, index) => (
        <Section section={section} home={home} isTitle={opensWithBanner && index === 0} />
      ))}
    </>
  )
}

/** For staff, so its note is in the admin's language. */
export const HomePreview: FC<Home> = (home) => (
  <>
    <p class="notice warning" lang="en">
      This is a preview. Shoppers see it once you publish it.{' '}
      <a href={useView().paths.admin('home')}>Back to editing</a>
    </p>
    <HomePage {...home} />
  </>
)
