import { z } from 'zod'
import { shownProduct } from '../../domain/storefront/display'
import { getProduct } from '../catalog/products/get-product'
import type { ProductList } from '../catalog/products/list-products'
import type { ProductQuery } from '../catalog/products/product-filter'
import type { Product } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'
import { askedDisplays } from './displays'
import { loadListing } from './load-listing'

export const currencyQuery = z.object({
  currency: z.string().max(35).toUpperCase().optional().meta({
    description: 'One that the shop offers. Prices are given in it, and price filters are read in it',
  }),
})

type Asked = { lang?: string; currency?: string }

export async function listProductsIn(shop: Shop, query: ProductQuery & Asked, category?: string): Promise<ProductList> {
  return (await loadListing(shop, { ...query, isWhole: true }, askedDisplays(shop, query), category)).list
}

export async function getProductIn(shop: Shop, id: string, asked: Asked): Promise<Product> {
  return shownProduct(await getProduct(shop, id), await askedDisplays(shop, asked).actual())
}
