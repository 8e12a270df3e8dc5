import type { FC } from 'hono/jsx'
import { isEuMember } from '../../../domain/core/consumer-law'
import { providerName } from '../../../domain/sales/payment-methods'
import type { StandardSet } from '../../../domain/sales/standard-rates'
import type { SetupProgress, SetupStep } from '../../../services/dashboard/setup-progress'
import { useView } from '../../view'
import { Icon } from '../kit/icon'
import { Panel } from '../kit/page'

const STEPS: [step: SetupStep, label: string, hint: string, path: string][] = [
  ['details', 'Name your shop', 'With its email address, country, currency and time zone.', '/admin/settings'],
  ['products', 'Add a product', 'Or import a file from another shop. Drafts do not count.', '/admin/products'],
  ['payment', 'Say how to pay', 'Connect a payment provider, or switch manual payment on.', '/admin/payments'],
  [
    'shipping',
    'Set shipping prices',
    'Then delete or keep the free shipping to everywhere.',
    '/admin/shipping-methods',
  ],
  ['tax', 'Add tax rates', 'Until then, no tax is charged in your country.', '/admin/tax-rates'],
  ['logo', 'Choose a logo or color', 'Make the shop look like yours.', '/admin/branding'],
  ['pages', 'Write your pages', 'About, terms, privacy and returns.', '/admin/pages'],
]

const STANDARD_SET_OF: Partial<Record<string, StandardSet>> = { GB: 'uk', CA: 'canada' }

function paymentHint(method: string): string {
  return method === 'manual'
    ? 'Give instructions for manual payment, or switch it off.'
    : `${providerName(method)} is in test mode, and needs its live keys.`
}

export const Checklist: FC<{ progress: SetupProgress }> = ({ progress: { done, unreadyPayments } }) => {
  const { paths, settings } = useView()
  const set = isEuMember(settings.country) ? 'eu' : STANDARD_SET_OF[settings.country]
  const doneCount = STEPS.filter(([step]) => done[step]).length
  const ownHints: Partial<Record<SetupStep, string>> = {
    payment: unreadyPayments.map(paymentHint).join(' '),
    tax: set && 'One step fills in the standard rates. Until then, no tax is charged.',
  }
  const ownPaths: Partial<Record<SetupStep, string>> =
    set && !done.tax ? { tax: `/admin/tax-rates/standard/${set}` } : {}
  return (
    <Panel title="Set up your shop" actions={<span class="muted">{`${doneCount} of ${STEPS.length} done`}</span>}>
      <ol class="checklist">
        {STEPS.map(([step, label, hint, path]) => (
          <li class={done[step] ? 'done' : undefined}>
            <Icon name="check" />
            <span>
              <a href={paths.to(ownPaths[step] ?? path)}>{label}</a>
              <span class="muted">{done[step] ? 'Done' : ownHints[step] || hint}</span>
            </span>
          </li>
        ))}
      </ol>
    </Panel>
  )
}
