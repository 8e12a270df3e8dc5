import { categoryIn } from '../../domain/catalog/translated'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { UPLOAD_BODY, uploadOfRequest } from '../../http/uploads'
import { deleteCategoryImage, setCategoryImage } from '../../services/catalog/categories/category-image'
import { createCategory, deleteCategory, updateCategory } from '../../services/catalog/categories/edit-categories'
import { getCategory, listCategories } from '../../services/catalog/categories/find-category'
import { categoryInput, categoryPatch, categorySchema } from '../../services/catalog/categories/schemas'
import { imageDetails } from '../../services/catalog/images/schemas'
import { imageSchema } from '../../services/catalog/products/schemas'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { langQuery } from '../../services/core/translation-fields'
import { pictureBody } from './images'

export const categories = apiGroup()
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/',
        summary: 'List categories',
        request: { query: pagingSchema.extend(langQuery.shape) },
        responses: { 200: json(pageSchema(categorySchema), 'A page of categories, each after its parent') },
      },
    ),
    async (c) => {
      const query = c.req.valid('query')
      const { data, next } = await listCategories(c.var.shop, query)
      return c.json({ data: data.map((one) => categoryIn(one, query.lang)), next }, 200)
    },
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/',
      summary: 'Create a category',
      request: { body: jsonBody(categoryInput) },
      responses: { 201: json(categorySchema, 'The new category') },
    }),
    async (c) => c.json(await createCategory(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/{id}',
        summary: 'Get a category by its id, slug or path',
        request: { params: idParam, query: langQuery },
        responses: { 200: json(categorySchema, 'The category') },
      },
    ),
    async (c) =>
      c.json(categoryIn(await getCategory(c.var.shop, c.req.valid('param').id), c.req.valid('query').lang), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change, rename or move a category',
      request: { params: idParam, body: jsonBody(categoryPatch) },
      responses: { 200: json(categorySchema, 'The changed category') },
    }),
    async (c) => c.json(await updateCategory(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a category, keeping its products',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteCategory(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
  .openapi(
    route(
      { access: 'catalog:write', ...UPLOAD_BODY },
      {
        method: 'post',
        path: '/{id}/image',
        summary: "Upload a category's picture, replacing any other",
        request: { params: idParam, query: imageDetails, body: pictureBody },
        responses: { 201: json(imageSchema, 'The new picture') },
      },
    ),
    async (c) => c.json(await setCategoryImage(c.var.shop, c.req.valid('param').id, await uploadOfRequest(c)), 201),
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}/image',
      summary: "Remove a category's picture",
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteCategoryImage(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
