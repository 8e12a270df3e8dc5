import type { FC } from 'hono/jsx'
import type { Page } from '../../services/core/paging'
import type { Branch } from '../../services/storefront/load-category-tree'
import { Picture } from '../components/picture'
import { useView } from '../view'
import { Breadcrumbs } from './breadcrumbs'
import { part } from './part'
import { Pager } from './section'
import { summaryOf } from './seo'

const Subcategories: FC<{ branches: Branch[] }> = ({ branches }) => {
  const { paths, number } = useView()
  return branches.length === 0 ? null : (
    <ul class="plain-list">
      {branches.map((branch) => (
        <li>
          <a class="facet" href={paths.category(branch)}>
            {branch.name} <small>{number(branch.productCount)}</small>
          </a>
          <Subcategories branches={branch.children} />
        </li>
      ))}
    </ul>
  )
}

const CategoryCard = part('categoryCard', ({ category }) => {
  const { paths, t } = useView()
  return (
    <>
      <header>
        <span class="frame">
          <Picture image={category.cover} alt="" sizes="5rem" />
        </span>
        <div>
          <h2>
            <a href={paths.category(category)}>{category.path}</a>
          </h2>
          <span class="muted">{t.productCount(category.productCount)}</span>
        </div>
      </header>
      {category.description && <p class="muted">{summaryOf(category.description)}</p>}
      <Subcategories branches={category.children} />
    </>
  )
})

export const CategoriesPage: FC<{ tree: Page<Branch> }> = ({ tree }) => {
  const { paths, t } = useView()
  return (
    <>
      <Breadcrumbs trail={[{ name: t.categories, href: paths.to('/market/categories') }]} />
      <h1>{t.categories}</h1>
      {tree.data.length === 0 && <p class="empty">{t.noCategoriesYet}</p>}
      <div class="category-tree">
        {tree.data.map((branch) => (
          <section class="card">
            <CategoryCard category={branch} />
          </section>
        ))}
      </div>
      <Pager next={tree.next} />
    </>
  )
}
