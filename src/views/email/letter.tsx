import type { FC } from 'hono/jsx'
import type { EmailContent, RenderedEmail } from '../../services/messaging/email/emails'
import type { Direction } from '../languages/wording'
import type { View } from '../view'

export type Row = [label: string, value: string]

/** An email is written once, as blocks, so that its HTML and its text cannot say different things. */
export type Block = string | { rows: Row[]; total?: Row } | { link: string; label: string }

export type Letter = { subject: string; blocks: (Block | false | null | undefined)[] }

type LettersByTemplate = {
  [Template in EmailContent['template']]?: (content: EmailContent & { template: Template }, view: View) => Letter
}

/** A feature's letters. Those to staff are written in English, and those to shoppers in the reader's language. */
export type Letters = { toShoppers?: LettersByTemplate; toStaff?: LettersByTemplate }

// Mail programs ignore style sheets.
const STYLES = {
  body: 'margin:0;padding:24px;background:#f5f5f4;color:#1c1917;font:16px/1.5 system-ui,sans-serif',
  sheet: 'max-width:560px;margin:0 auto;padding:24px;background:#fff;border-radius:8px',
  cell: 'padding:6px 0;border-bottom:1px solid #e7e5e4;vertical-align:top',
  button: 'display:inline-block;padding:10px 18px;border-radius:6px;background:#1c1917;color:#fff;text-decoration:none',
  footer: 'color:#57534e;font-size:14px',
}

const Lines: FC<{ text: string }> = ({ text }) => (
  <>{text.split('\n').map((line, index) => [index > 0 && <br />, line])}</>
)

// Many mail programs do not know `end` and `padding-inline`.
const VALUE_CELL = { ltr: 'padding-left:16px;text-align:right', rtl: 'padding-right:16px;text-align:left' }

const TableRow: FC<{ row: Row; direction: Direction; bold?: boolean }> = ({ row: [label, value], direction, bold }) => (
  <tr style={bold ? 'font-weight:bold' : undefined}>
    <td style={STYLES.cell}>{label}</td>
    <td style={`${STYLES.cell};${VALUE_CELL[direction]};white-space:nowrap`}>{value}</td>
  </tr>
)

const HtmlBlock: FC<{ block: Block; direction: Direction }> = ({ block, direction }) => {
  if (typeof block === 'object' && 'rows' in block) {
    return (
      <table style="width:100%;margin:16px 0;border-collapse:collapse">
        {block.rows.map((row) => (
          <TableRow row={row} direction={direction} />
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
        <a href={block.link} style={STYLES.button}>
          {block.label}
        </a>
      )}
    </p>
  )
}

function toText(block: Block): string {
  if (typeof block === 'string') return block
  if ('link' in block) return `${block.label}:\n${block.link}`
  return [...block.rows, ...(block.total ? [block.total] : [])].map(([label, value]) => `${label}: ${value}`).join('\n')
}

/** A line break in a subject would start another header. */
export function subjectLine(subject: string): string {
  return subject.replace(/\s+/g, ' ')
}

export function renderLetter(letter: Letter, { settings, language, direction }: View): RenderedEmail {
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
          <h1 style="margin-top:0;font-size:22px">{subject}</h1>
          {blocks.map((block) => (
            <HtmlBlock block={block} direction={direction ?? 'ltr'} />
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
