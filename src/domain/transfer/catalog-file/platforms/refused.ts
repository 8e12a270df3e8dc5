// Platforms that are known by their headers, so that their files are refused instead of misread as plain sheets.
import type { Platform } from './platform'
import { alone } from './shared'

function refused(signs: RegExp, reason: string): Platform {
  const cure = 'Copy the names, SKUs, prices, stock and status into a plain sheet, or map its columns yourself.'
  return {
    matches: ({ keys }) => keys.some((key) => signs.test(key)),
    refusal: () => `${reason} ${cure}`,
    names: [],
    group: alone,
    arrange: () => undefined,
  }
}

export const magento = refused(
  /^(?:storeviewcode|attributesetcode|productonline|configurablevariations|productwebsites)$/,
  "This is a Magento export, which cannot be read: a product's price and status depend on its other rows.",
)

export const prestashop = refused(
  /^(?:active01|pricetax(?:excluded|included)|taxrules?id|categoriesxyz|impactonprice)$/,
  'This is a PrestaShop file, which cannot be read: its prices depend on tax rules and combinations in other files.',
)
