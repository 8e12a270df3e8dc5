import type { FC } from 'hono/jsx'
import type { SetupProgress } from '../../../services/dashboard/setup-progress'
import { useView } from '../../view'
import { Icon } from '../kit/icon'
import { Panel } from '../kit/page'

const STEPS: [step: keyof SetupProgress, label: string, hint: string, path: string][] = [
  ['details', 'Name your shop', 'With its email address, country, currency and time zone.', '/admin/settings'],
  ['products', 'Add a product', 'Or import a file from another shop. Drafts do not count.', '/admin/products'],
  [
    'payment',
    'Say how to pay',
    'Give instructions for manual payment, or switch it off. A payment provider needs live keys.',
    '/admin/payments',
  ],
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

export const Checklist: FC<{ progress: SetupProgress }> = ({ progress }) => {
  const { paths } = useView()
  const done = STEPS.filter(([step]) => progress[step]).length
  return (
    <Panel title="Set up your shop" actions={<span class="muted">{`${done} of ${STEPS.length} done`}</span>}>
      <ol class="checklist">
        {STEPS.map(([step, label, hint, path]) => (
          <li class={progress[step] ? 'done' : undefined}>
            <Icon name="check" />
            <span>
              <a href={paths.to(path)}>{label}</a>
              <span class="muted">{progress[step] ? 'Done' : hint}</span>
            </span>
          </li>
        ))}
      </ol>
    </Panel>
  )
}
