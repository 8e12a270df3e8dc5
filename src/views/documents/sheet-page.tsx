import type { Child, FC } from 'hono/jsx'
import type { DocumentContent } from '../../domain/sales/documents'
import { Picture } from '../components/picture'
import { Document } from '../layouts/document'
import { ShopAssets } from '../layouts/shop-layout'
import { useView } from '../view'
import type { Grid, Sheet, Sum } from './sheet'

const Figures: FC<{ grid: Grid }> = ({ grid: { caption, head, rows } }) => (
  <section class="table-wrap" aria-label={caption} tabindex={0}>
    <table>
      <thead>
        <tr>
          {head.map((label, column) => (
            <th class={column > 0 ? 'number' : undefined}>{label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells) => (
          <tr>
            {cells.map((cell, column) => (
              <td class={column > 0 ? 'number' : undefined}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </section>
)

const Sums: FC<{ sums: Sum[] }> = ({ sums }) => (
  <dl class="totals">
    {sums.map(([label, amount], index) => (
      <div class={index === sums.length - 1 ? 'total' : undefined}>
        <dt>{label}</dt>
        <dd>{amount}</dd>
      </div>
    ))}
  </dl>
)

type Props = {
  sheet: Sheet
  logo: DocumentContent['logo']
  /** The order's page. */
  back: string
  pdfUrl?: string
  /** What has become of the document since. Shown above the sheet. */
  notice?: string
  /** In place of the sheet's sums. */
  totals?: Child
  /** Shown below the sheet, and not printed. */
  children?: Child
}

/** A whole page without the shop's layout, the same for the buyer and for staff. */
export const SheetPage: FC<Props> = ({ sheet, logo, back, pdfUrl, notice, totals, children }) => {
  const { t, paths } = useView()
  return (
    <Document title={sheet.title} head={<ShopAssets />} noIndex>
      <main class="invoice">
        <div class="heading-row">
          <a href={back}>{t.invoice.back}</a>
          <div class="actions">
            {pdfUrl && (
              <a class="button secondary" href={pdfUrl}>
                {t.invoice.download}
              </a>
            )}
            <button type="button" class="button secondary with-script" data-print>
              {t.invoice.print}
            </button>
          </div>
        </div>
        {notice && <p class="notice warning">{notice}</p>}
        <article>
          <header>
            <div>
              {logo && <Picture image={{ ...logo, url: paths.to(logo.url) }} alt="" sizes="14rem" eager />}
              <h1>{sheet.title}</h1>
              <p class="as-typed muted">{sheet.facts.join('\n')}</p>
            </div>
          </header>
          <div class="parties">
            {[{ heading: sheet.seller.name, lines: sheet.seller.lines }, ...sheet.parties].map(({ heading, lines }) => (
              <div>
                <h2>{heading}</h2>
                <p class="as-typed">{lines.join('\n')}</p>
              </div>
            ))}
          </div>
          <Figures grid={sheet.items} />
          <div class="invoice-totals">{totals ?? <Sums sums={sheet.sums} />}</div>
          {sheet.taxes && <Figures grid={sheet.taxes} />}
          {sheet.notes.length > 0 && <p class="as-typed">{sheet.notes.join('\n')}</p>}
        </article>
        {children}
      </main>
    </Document>
  )
}
