import { readStock } from './read-numbers'
import { type RowReader, toAvailability, toBoolean } from './row-reader'
import { type FileVariant, quote } from './types'

type Inventory = Pick<FileVariant, 'unitsInStock' | 'trackStock' | 'isInStock'>

const SOLD_OUT: Inventory = { unitsInStock: 0, trackStock: true }

function readIsInStock(reader: RowReader): boolean | undefined {
  const cell = reader.cell('inStock')
  if (!cell) return undefined
  if (/^(?:on)?backorder$/i.test(cell)) return true
  return toBoolean(cell) ?? toAvailability(cell) ?? reader.error('inStock', `${quote(cell)} is neither yes nor no.`)
}

function readCount(reader: RowReader): Inventory {
  const word = toAvailability(reader.cell('stock') ?? '')
  if (word !== undefined) return word ? { trackStock: false } : SOLD_OUT
  const units = readStock(reader)
  const isInStock = typeof units === 'number' ? undefined : readIsInStock(reader)
  if (isInStock === false) return SOLD_OUT
  const counted = { unitsInStock: units ?? undefined, isInStock }
  const tracker = reader.cell('trackStock')
  if (tracker !== undefined) return { ...counted, trackStock: tracker !== '' && toBoolean(tracker) !== false }
  return {
    ...counted,
    trackStock: reader.habits.tracksWhatIsCounted && units !== undefined ? units !== null : undefined,
  }
}

export function readInventory(reader: RowReader): Inventory {
  const inventory = readCount(reader)
  const backorders = reader.cell('backorders') ?? ''
  const isCounted = inventory.trackStock ?? inventory.unitsInStock !== undefined
  if (isCounted && (/^(?:continue|notify)$/i.test(backorders) || toBoolean(backorders))) {
    reader.warn('backorders', 'Selling stops when the stock runs out. To go on selling, stop tracking its stock.')
  }
  return inventory
}
