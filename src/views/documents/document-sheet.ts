import { GUEST } from '../../domain/core/access'
import { chargeOf, type DocumentContent, type DocumentType, discountOn } from '../../domain/sales/documents'
import type { Project } from '../../services/core/project'
import type { StoredDocument } from '../../services/sales/books/stored-document'
import { addressLines } from '../components/address'
import { languagesOf, type Messages } from '../languages'
import { createView, type View } from '../view'
import { type Grid, itemName, type Sheet, type Sum, sellerOf, taxGrid, vatIdLines } from './sheet'

export function documentTitle({ type, number }: { type: DocumentType; number: number }, t: Messages): string {
  return type === 'invoice' ? t.invoice.title(number) : t.invoice.creditNote(number)
}

/** The shop as it was when the document was issued: its name, language, formats and time zone. */
export async function documentView(
  { content }: StoredDocument,
  project: Project,
  { settings, paths, url }: Pick<View, 'settings' | 'paths' | 'url'>,
): Promise<View> {
  const { seller, locale, timeZone, currency } = content
  const languages = await languagesOf(project)
  const translation = await languages.load(languages.match(content.language) ?? languages.match(locale) ?? 'en')
  const frozen = { ...settings, ...seller, locale, timeZone, currency }
  return createView({ settings: frozen, paths, url, actor: GUEST, ...translation })
}

function itemGrid({ lines, pricesIncludeTax }: DocumentContent, { t, money, number }: View): Grid {
  const words = t.invoice
  const hasDiscount = lines.some((line) => discountOn(line, pricesIncludeTax) !== 0)
  const ifDiscounted = (cell: string): string[] => (hasDiscount ? [cell] : [])
  return {
    caption: t.cart.summary,
    head: [words.item, words.quantity, words.unitPrice, ...ifDiscounted(t.cart.discount), words.tax, words.amount],
    rows: lines.map((line) => {
      const { quantity, unitPrice } = line
      const discount = discountOn(line, pricesIncludeTax)
      const isCounted = quantity !== 0 && line.kind === 'line'
      return [
        quantity === 0 ? words.priceChange(itemName(line)) : itemName(line),
        isCounted ? number(quantity) : '',
        isCounted && unitPrice !== null ? money(unitPrice) : '',
        ...ifDiscounted(discount === 0 ? '' : money(-discount)),
        `${number(line.taxPercent)}%`,
        money(chargeOf(line, pricesIncludeTax)),
      ]
    }),
  }
}

/** Tax is reported in the shop's currency, so a document in another states it in both. */
function taxNotes(content: DocumentContent, { t, money }: View): string[] {
  const { exemption, isExport, inShopCurrency: own, currency, locale } = content
  const reason = exemption ? t.taxes[exemption === 'customer' ? 'exempt' : 'reverseCharge'] : isExport && t.taxes.export
  const notes = reason ? [reason] : []
  if (!own) return notes
  const rate = `1 ${own.currency} = ${own.rate.toLocaleString(locale, { maximumSignificantDigits: 15 })} ${currency}`
  return [...notes, t.taxes.inShopCurrency(money(own.total, own.currency), money(own.tax, own.currency), rate)]
}

/** `view` is the document's own, from `documentView`. */
export function documentSheet(document: StoredDocument, view: View): Sheet {
  const { t, money, number, date, language } = view
  const { content } = document
  const { buyer, corrects, taxes, tax, total, pricesIncludeTax, paymentInstructions } = content
  const taxSums = taxes.map((rate): Sum => [`${rate.name} ${number(rate.percent)}%`, money(rate.tax)])
  const beforeTax: Sum[] =
    pricesIncludeTax || taxes.length === 0 ? [] : [[t.cart.subtotal, money(total - tax)], ...taxSums]
  return {
    title: documentTitle(document, t),
    facts: [
      date(document.issuedAt),
      t.order.title(document.orderNumber),
      ...(corrects.length > 0 ? [t.invoice.corrects(corrects.join(', '))] : []),
    ],
    seller: sellerOf(content.seller, view),
    parties: buyer.name
      ? [
          {
            heading: t.order.billTo,
            lines: [...addressLines(buyer, language), ...vatIdLines(content.buyerVatId, view)],
          },
        ]
      : [],
    items: itemGrid(content, view),
    sums: [...beforeTax, [t.cart.total, money(total)]],
    taxes: taxGrid(taxes, content.currency, view),
    notes: [
      ...(pricesIncludeTax ? taxSums.map((sum) => t.cart.including(...sum)) : []),
      ...taxNotes(content, view),
      ...(paymentInstructions ? [paymentInstructions, t.order.reference(document.orderNumber)] : []),
    ],
  }
}
