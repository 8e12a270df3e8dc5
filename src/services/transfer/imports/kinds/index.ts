import type { FileRecord } from '../../../../domain/transfer/catalog-file/types'
import { readTable } from '../../../../domain/transfer/imports/kind-table'
import type { KindName } from '../../../../domain/transfer/imports/kinds'
import { customersFile } from './customers'
import type { FileKind } from './kind'
import { ordersFile } from './orders'
import { redirectsFile } from './redirects'
import { taxRatesFile } from './tax-rates'
import { translationsFile } from './translations'

/** In the order in which they are tried. A file that is none of them holds products. */
const FILE_KINDS: [KindName, FileKind][] = [
  ['translations', translationsFile],
  ['tax_rates', taxRatesFile],
  ['redirects', redirectsFile],
  ['orders', ordersFile],
  ['customers', customersFile],
]

export function fileKind(name: KindName | undefined): FileKind | undefined {
  return FILE_KINDS.find(([known]) => known === name)?.[1]
}

export function tellKind(top: FileRecord[]): KindName {
  return (top.length > 0 && FILE_KINDS.find(([, kind]) => readTable(top, kind).isRecognized)?.[0]) || 'products'
}
