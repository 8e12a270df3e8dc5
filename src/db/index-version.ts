/**
 * Raise this when a release changes what is derived from a product: the columns that `rows.ts` works out, its card, its
 * listings or its search entry. `upgradeIndex` then redoes every product, after an upgrade and after a restore.
 */
export const INDEX_VERSION = 1
