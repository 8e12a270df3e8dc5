import { allow } from '../../http/access'
import { FormReader } from '../../http/form-reader'
import { UPLOAD_BODY, uploadsOf } from '../../http/uploads'
import { listCategoryChoices } from '../../services/catalog/categories/category-choices'
import { deleteCategoryImage, setCategoryImage } from '../../services/catalog/categories/category-image'
import { createCategory, deleteCategory, updateCategory } from '../../services/catalog/categories/edit-categories'
import { categoryByReference, getCategory, listCategories } from '../../services/catalog/categories/find-category'
import { categoryInput } from '../../services/catalog/categories/schemas'
import { pagingSchema } from '../../services/core/paging'
import { categoryResource } from '../../views/admin/categories'
import { readCustomFields } from './custom-fields'
import { press } from './handlers'
import { resourcePages } from './resource-pages'
import { readSeo } from './seo-form'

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
      description: form.list('description')[0],
      ...readSeo(form),
      parentId: typedParent?.id ?? form.text('parentId') ?? null,
      metadata: await readCustomFields(form, shop, 'category'),
    }
  },
})
  .post('/:id/image', allow('catalog:write', UPLOAD_BODY), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    const upload = async (): Promise<unknown> =>
      setCategoryImage(shop, id, (await uploadsOf(await FormReader.of(c)))[0])
    return press(c, upload, { message: 'The picture was saved.', from: shop.paths.admin('categories', id) })
  })
  .post('/:id/image/delete', allow('catalog:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    const from = shop.paths.admin('categories', id)
    return press(c, () => deleteCategoryImage(shop, id), { message: 'The picture was removed.', from })
  })
