import { listCategoryChoices } from '../../services/catalog/categories/category-choices'
import { createCategory, deleteCategory, updateCategory } from '../../services/catalog/categories/edit-categories'
import { categoryByReference, getCategory, listCategories } from '../../services/catalog/categories/find-category'
import { categoryInput } from '../../services/catalog/categories/schemas'
import { pagingSchema } from '../../services/core/paging'
import { categoryResource } from '../../views/admin/categories'
import { readCustomFields } from './custom-fields'
import { resourcePages } from './resource-pages'

export const categories = resourcePages(categoryResource, {
  schemas: { query: pagingSchema, input: categoryInput, patch: categoryInput },
  kind: 'category',
  list: listCategories,
  get: getCategory,
  create: createCategory,
  update: updateCategory,
  remove: deleteCategory,
  extra: async (c) => ({ choices: await listCategoryChoices(c.var.shop) }),
  read: async (form, { shop }) => {
    const path = form.text('parentPath')
    const typedParent = path ? await shop.db.read(categoryByReference(path)) : undefined
    if (path && !typedParent) form.errors.push({ field: 'parentPath', message: 'No category has this path.' })
    return {
      name: form.raw('name'),
      parentId: typedParent?.id ?? form.text('parentId') ?? null,
      metadata: await readCustomFields(form, shop, 'category'),
    }
  },
})
