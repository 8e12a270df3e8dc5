import type { FC } from 'hono/jsx'
import type { Logo } from '../../services/catalog/images/schemas'
import type { EmailContent, RenderedEmail } from '../../services/messaging/email/emails'
import type { Direction } from '../languages/wording'
import type { View } from '../view'
import { buttonStyle, Masthead, Pictured } from './letter-looks'

export type Row = [label: string, value: string]

/** An email is written once, as blocks, so that its HTML and its text cannot say different things. */
export type Block =
  | string
  /** `pictures` has the full addresses of those for the first rows. */
  | { rows: Row[]; total?: Row; pictures?: (string | undefined)[] }
  | { items: { text: string; picture?: string }[] }
  | { link: string; label: string }
  | { heading: string }

export type Letter = { subject: string; blocks: (Block | false | null | undefined)[] }

type LettersByTemplate = {
  [Template in EmailContent['template']]?: (content: EmailContent & { template: Template }, view: View) => Letter
}

/** A feature's letters. Those to staff are written in English, and those to shoppers in the reader's language. */
export type Letters = { toShoppers?: LettersByTemplate; toStaff?: LettersByTemplate }

// Mail programs ignore style sheets.
const STYLES = {
  body: 'margin:0;padding:24px 12px;background:#f5f5f4;color:#1c1917;font:16px/1.5 system-ui,sans-serif',
  sheet: 'max-width:560px;margin:0 auto;padding:24px;background:#fff;border-radius:8px',
  cell: 'padding:6px 0;border-bottom:1px solid #e7e5e4;vertical-align:middle',
  footer: 'color:#57534e;font-size:14px',
}

const Lines: FC<{ text: string }> = ({ text }) => (
  <>{text.split('\n').map((line, index) => [index > 0 && <br />, line])}</>
)

// Many mail programs do not know `end` and `padding-inline`.
const VALUE_CELL = { ltr: 'padding-left:16px;text-align:right', rtl: 'padding-right:16px;text-align:left' }

const TableRow: FC<{ row: Row; direction: Direction; bold?: boolean; picture?: string }> = ({
  row: [label, value],
  direction,
  bold,
  picture,
}) => (
  <tr style={bold ? 'font-weight:bold' : undefined}>
    <td style={STYLES.cell}>
      <Pictured text={label} picture={picture} />
    </td>
    <td style={`${STYLES.cell};${VALUE_CELL[direction]};white-space:nowrap`}>{value}</td>
  </tr>
)

const HtmlBlock: FC<{ block: Block; direction: Direction; color: string }> = ({ block, direction, color }) => {
  if (typeof block === 'object' && 'heading' in block) return <h2 style="font-size:18px">{block.heading}</h2>
  if (typeof block === 'object' && 'items' in block) {
    return (
      <>
        {block.items.map((item) => (
          <div style={STYLES.cell}>
            <Pictured {...item} />
          </div>
        ))}
      </>
    )
  }
  if (typeof block === 'object' && 'rows' in block) {
    return (
      <table style="width:100%;margin:16px 0;border-collapse:collapse">
        {block.rows.map((row, index) => (
          <TableRow row={row} picture={block.pictures?.[index]} direction={direction} />
        ))}
        {block.total && <TableRow row={block.total} direction={direction} bold />}
      </table>
    )
  }
  return (
    <p>
      {typeof block === 'string' ? (
        <Lines text={block} />
      ) : (
        <a href={block.link} style={buttonStyle(color)}>
          {block.label}
        </a>
      )}
    </p>
  )
}

function toText(block: Block): string {
  if (typeof block === 'string') return block
  if ('heading' in block) return block.heading
  if ('items' in block) return block.items.map(({ text }) => text).join('\n')
  if ('link' in block) return `${block.label}:\n${block.link}`
  return [...block.rows, ...(block.total ? [block.total] : [])].map(([label, value]) => `${label}: ${value}`).join('\n')
}

/** A line break in a subject would start another header. */
export function subjectLine(subject: string): string {
  return subject.replace(/\s+/g, ' ')
}

export function renderLetter(letter: Letter, view: View, logo: Logo | null): RenderedEmail {
  const { settings, language, direction } = view
  const subject = subjectLine(letter.subject)
  const blocks = letter.blocks.filter((block): block is Block => Boolean(block))
  const footer = [settings.name, settings.address, settings.email].filter(Boolean).join('\n')
  const page = (
    <html lang={language} dir={direction}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{subject}</title>
      </head>
      <body style={STYLES.body}>
        <div dir={direction} style={`${STYLES.sheet};border-top:4px solid ${settings.color}`}>
          <Masthead logo={logo} view={view} />
          <h1 style="margin-top:0;font-size:22px">{subject}</h1>
          {blocks.map((block) => (
            <HtmlBlock block={block} color={settings.color} direction={direction ?? 'ltr'} />
          ))}
          <p style={STYLES.footer}>
            <Lines text={footer} />
          </p>
        </div>
      </body>
    </html>
  )
  return { subject, text: `${[...blocks.map(toText), footer].join('\n\n')}\n`, html: `<!doctype html>${page}` }
}
