import { GUEST } from '../../domain/access'
import { variantName } from '../../domain/catalog'
import type { EmailDraft, RenderedEmail } from '../../services/email/emails'
import { createView } from '../view'
import { renderLetter } from './letter'

export async function renderEmail({ content, settings, paths, origin }: EmailDraft): Promise<RenderedEmail> {
  const view = createView({ settings, paths, actor: GUEST, url: new URL(origin), language: 'en' })
  const rows = content.variants.map((variant): [string, string] => [
    variantName(variant.productName, variant.options),
    `${view.number(variant.available ?? 0)} available`,
  ])
  const blocks = [{ rows }, { link: origin + paths.admin('stock'), label: 'Open the stock page' }]
  return renderLetter({ subject: 'Stock is running low', blocks }, settings, 'en')
}
