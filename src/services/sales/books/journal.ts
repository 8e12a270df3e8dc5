import { eq } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { bookEntries } from '../../../db/schema/books'
import { orders, refunds } from '../../../db/schema/orders'
import { type Buildable, orm } from '../../../db/statement'
import { newId } from '../../../domain/core/ids'
import { toWallTime } from '../../../domain/core/zoned-time'
import { type SumChange, sumChangesOf } from '../../../domain/sales/book-sums'
import { type Booked, type Entry, NOTHING_BOOKED, post } from '../../../domain/sales/books'
import type { DocumentType } from '../../../domain/sales/documents'
import { historyOf } from '../../../domain/sales/order-history'
import type { Settings } from '../../core/settings/schemas'
import type { StoredOrder } from '../orders/stored-order'
import { documentContent, issueDocument, type NewDocument } from './issue-document'
import { writeSums } from './write-sums'

type Occasion = { order: StoredOrder; at: number; day: string; before: StoredOrder | undefined }

/** Collects what changes to orders put in the books, to be written in the batch of those changes. */
export class Journal {
  readonly #documents: NewDocument[] = []
  readonly #entries: (typeof bookEntries.$inferInsert)[] = []
  readonly #sums: SumChange[] = []
  readonly #updates: Buildable[] = []

  constructor(private readonly settings: Settings) {}

  /** Enters an order's change, and gives the documents that it issues. `before` is missing for a new order. */
  enter(before: StoredOrder | undefined, after: StoredOrder, at: number): NewDocument[] {
    const earlier = before ? (before.booked ?? this.#enterPast(before)) : NOTHING_BOOKED
    const issuedBefore = this.#documents.length
    const booked = this.#post(after, earlier, at, before)
    if (JSON.stringify(booked) !== JSON.stringify(before ? before.booked : NOTHING_BOOKED)) {
      this.#updates.push(orm.update(orders).set({ booked }).where(eq(orders.id, after.id)))
    }
    // An old order's goodwill was worked out as it was read.
    for (const { id, goodwill } of before?.booked === null ? after.refunds : []) {
      if (goodwill > 0) this.#updates.push(orm.update(refunds).set({ goodwill }).where(eq(refunds.id, id)))
    }
    return this.#documents.slice(issuedBefore)
  }

  /** An order from before the books has each of its changes entered on the day when it happened. */
  #enterPast(order: StoredOrder): Booked {
    let booked = NOTHING_BOOKED
    let before: StoredOrder | undefined
    for (const step of historyOf(order, order.canceledAt)) {
      booked = this.#post(step.order, booked, step.at, before)
      before = step.order
    }
    return booked
  }

  statements(): Buildable[] {
    return [
      ...this.#updates,
      ...this.#documents.map(issueDocument),
      ...insertRows(bookEntries, this.#entries),
      ...writeSums(this.#sums),
    ]
  }

  #post(order: StoredOrder, earlier: Booked, at: number, before: StoredOrder | undefined): Booked {
    const { booked, invoiced, credited, money } = post(order, earlier)
    if (invoiced.length + credited.length + money.length === 0) return booked
    const occasion = { order, before, at, day: toWallTime(at, this.settings.timeZone).slice(0, 10) }
    const isFirst = !earlier.isInvoiced
    this.#issue(occasion, 'credit_note', credited)
    this.#issue(occasion, 'invoice', invoiced, isFirst && order.predatesBooks ? order.number : null)
    this.#add(occasion, money, null)
    if (isFirst && invoiced.length > 0) {
      this.#sums.push({ kind: 'sales', key: '', name: '', day: occasion.day, count: 1, net: 0, tax: 0 })
    }
    return booked
  }

  #issue(occasion: Occasion, type: DocumentType, entries: Entry[], number: number | null = null): void {
    if (entries.length === 0) return
    const { order, at, day } = occasion
    const content = documentContent(occasion, type, entries, this.settings)
    const id = newId('doc')
    this.#documents.push({ id, orderId: order.id, type, issuedAt: at, day, content, number })
    this.#add(occasion, entries, id)
    if (type === 'invoice') return
    const { total, tax } = content.inShopCurrency ?? content
    this.#sums.push({ kind: 'credits', key: '', name: '', day, count: 1, net: total - tax, tax })
  }

  #add({ order, at, day }: Occasion, entries: Entry[], documentId: string | null): void {
    for (const entry of entries) {
      const { kind, units, total, tax } = entry
      const { lineId, productId, method, taxName, taxPercent, country, region } = entry
      const subject = { kind, lineId, productId, method, taxName, taxPercent, country, region }
      const { id: orderId, currency } = order
      const { layers, own } = entry
      const amounts = { units, currency, net: total - tax, tax, layers }
      const inShopCurrency = { shopNet: own && own.total - own.tax, shopTax: own?.tax, shopLayers: own?.layers }
      this.#entries.push({ at, day, orderId, documentId, ...subject, ...amounts, ...inShopCurrency })
      this.#sums.push(...sumChangesOf(entry, day))
    }
  }
}
