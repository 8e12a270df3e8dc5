import { pagingSchema } from '../../services/core/paging'
import { createPage, deletePage, updatePage } from '../../services/storefront/pages/edit-pages'
import { getPage, listPages } from '../../services/storefront/pages/find-pages'
import { pageInput } from '../../services/storefront/pages/schemas'
import { ownPageResource } from '../../views/admin/own-pages'
import { resourcePages } from './resource-pages'
import { readSeo } from './seo-form'

export const ownPages = resourcePages(ownPageResource, {
  schemas: { query: pagingSchema, input: pageInput, patch: pageInput },
  list: listPages,
  get: getPage,
  create: createPage,
  update: updatePage,
  remove: deletePage,
  read: (form) => ({
    title: form.raw('title'),
    slug: form.text('slug'),
    body: form.raw('body'),
    position: form.integer('position') ?? 0,
    published: form.checked('published'),
    ...readSeo(form),
    policy: form.text('policy') ?? null,
  }),
})
