import { all } from '../../../db/read'
import { axesOf } from '../../../domain/catalog/variant-options'
import type { Seo } from '../../../domain/core/seo'
import { updateCategory } from '../../catalog/categories/edit-categories'
import { getCategory, listCategories } from '../../catalog/categories/find-category'
import { type Category, categoryInput } from '../../catalog/categories/schemas'
import { getProduct } from '../../catalog/products/get-product'
import { listProductsWith } from '../../catalog/products/list-products'
import { type Product, productTranslationsInput } from '../../catalog/products/schemas'
import { updateProduct } from '../../catalog/products/update-product'
import type { Page } from '../../core/paging'
import { updatePage } from '../pages/edit-pages'
import { getPage, listPages } from '../pages/find-pages'
import { type OwnPage, pageInput } from '../pages/schemas'
import type { Sheet, SheetKind, SheetText } from './sheet'

function seoTexts({ seoTitle, seoDescription }: Seo): SheetText[] {
  return [
    { path: ['seoTitle'], label: 'Search result heading', original: seoTitle },
    { path: ['seoDescription'], label: 'Search result summary', original: seoDescription, format: 'lines' },
  ]
}

function commonTexts(record: Product | Category): SheetText[] {
  return [
    { path: ['name'], label: 'Name', original: record.name },
    { path: ['description'], label: 'Description', original: record.description, format: 'html' },
  ]
}

function productSheet(product: Product): Sheet {
  const { id, name, translations } = product
  const options = axesOf(product.variants).flatMap((axis) => [
    { path: ['options', axis.name, 'name'], label: `Option ${axis.name}`, original: axis.name },
    ...axis.values.map((value) => ({
      path: ['options', axis.name, 'values', value],
      label: `${axis.name}: ${value}`,
      original: value,
    })),
  ])
  const texts: SheetText[] = [
    ...commonTexts(product),
    ...options,
    { path: ['warnings'], label: 'Warnings', original: product.warnings, format: 'lines' },
    ...product.images.map((image, index) => ({
      path: ['images', image.id],
      label: `Image ${index + 1}`,
      original: image.alt,
    })),
    ...seoTexts(product),
  ]
  const save: Sheet['save'] = (shop, patch) => updateProduct(shop, id, { translations: patch })
  return { id, name, texts, translations, input: productTranslationsInput, save }
}

function categorySheet(category: Category): Sheet {
  const { id, path, translations } = category
  const texts = [...commonTexts(category), ...seoTexts(category)]
  const save: Sheet['save'] = (shop, patch) => updateCategory(shop, id, { translations: patch })
  return { id, name: path, texts, translations, input: categoryInput.shape.translations, save }
}

function pageSheet(page: OwnPage): Sheet {
  const { id, title, body, translations } = page
  const texts: SheetText[] = [
    { path: ['title'], label: 'Title', original: title },
    { path: ['body'], label: 'Text', original: body, format: 'html' },
    ...seoTexts(page),
  ]
  const save: Sheet['save'] = (shop, patch) => updatePage(shop, id, { translations: patch })
  return { id, name: title, texts, translations, input: pageInput.shape.translations, save }
}

function asSheets<Item>({ data, next }: Page<Item>, toSheet: (item: Item) => Sheet): Page<Sheet> {
  return { data: data.map(toSheet), next }
}

export const productSheets: SheetKind = {
  title: 'Products',
  readScope: 'catalog:read',
  writeScope: 'catalog:write',
  list: async (shop, paging, lang) =>
    asSheets((await listProductsWith(shop, { ...paging, lang, status: 'any' }, all({}))).list, productSheet),
  get: async (shop, id) => productSheet(await getProduct(shop, id)),
}

export const categorySheets: SheetKind = {
  title: 'Categories',
  readScope: 'catalog:read',
  writeScope: 'catalog:write',
  list: async (shop, paging) => asSheets(await listCategories(shop, paging), categorySheet),
  get: async (shop, id) => categorySheet(await getCategory(shop, id)),
}

export const pageSheets: SheetKind = {
  title: 'Pages',
  readScope: 'settings:read',
  writeScope: 'settings:write',
  list: async (shop, paging) => asSheets(await listPages(shop, paging), pageSheet),
  get: async (shop, id) => pageSheet(await getPage(shop, id)),
}
