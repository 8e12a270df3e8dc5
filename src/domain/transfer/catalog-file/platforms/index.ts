import type { Format } from '../types'
import { bigcommerce } from './bigcommerce'
import { etsy } from './etsy'
import { plainSheet } from './plain-sheet'
import type { Platform, Sheet } from './platform'
import { magento, prestashop } from './refused'
import { shopify } from './shopify'
import { square } from './square'
import { squarespace } from './squarespace'
import { wix } from './wix'
import { woocommerce } from './woocommerce'

/** The first that matches a file reads it. */
export const PLATFORMS: Record<Format, Platform> = {
  wix,
  squarespace,
  bigcommerce,
  square,
  etsy,
  magento,
  prestashop,
  shopify,
  woocommerce,
  simple: plainSheet,
}

export function detectFormat(sheet: Sheet): Format {
  return (Object.keys(PLATFORMS) as Format[]).find((format) => PLATFORMS[format].matches(sheet)) ?? 'simple'
}
