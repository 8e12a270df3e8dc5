import type { CustomField } from '../../../domain/core/custom-fields'
import { type FileProduct, type FileVariant, type Problems, quote } from '../../../domain/transfer/catalog-file/types'
import { customFields, metadataErrors } from '../../core/metadata'
import type { Shop } from '../../core/shop'

/** A cell is text, whatever type the project has given its key. */
function typed(value: unknown, field: CustomField | undefined): unknown {
  if (typeof value !== 'string') return value
  if (field?.type === 'number' && /^-?\d+(?:\.\d+)?$/.test(value)) return Number(value)
  if (field?.type === 'boolean' && /^(?:true|false|yes|no|1|0)$/i.test(value)) return /^[ty1]/i.test(value)
  return value
}

async function checked<Item extends FileProduct | FileVariant>(
  shop: Shop,
  kind: 'product' | 'variant',
  item: Item,
  { warnings }: Problems,
): Promise<Item> {
  if (!item.metadata) return item
  const fields = await customFields(shop, kind)
  const entries: [string, unknown][] = []
  for (const [key, cell] of Object.entries(item.metadata)) {
    const value = typed(
      cell,
      fields.find((field) => field.key === key),
    )
    const [fault] = value === null ? [] : await metadataErrors(shop, kind, { [key]: value })
    if (fault)
      warnings.push({ row: item.row, message: `The metadata ${quote(key)} is not carried over. ${fault.message}` })
    else entries.push([key, value])
  }
  return { ...item, metadata: Object.fromEntries(entries) }
}

/** Leaves out, with a warning, the metadata that the API would refuse. */
export async function checkFileMetadata(
  shop: Shop,
  products: FileProduct[],
  problems: Problems,
): Promise<FileProduct[]> {
  const results: FileProduct[] = []
  for (const product of products) {
    const variants: FileVariant[] = []
    for (const variant of product.variants) variants.push(await checked(shop, 'variant', variant, problems))
    results.push(await checked(shop, 'product', { ...product, variants }, problems))
  }
  return results
}
