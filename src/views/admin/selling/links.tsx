import type { Child, FC } from 'hono/jsx'
import { CONSUMER_RULE_NAMES } from '../../../services/core/settings/consumer-rules'
import { useView } from '../../view'
import { PageHeader, Section } from '../kit/page'

export const SettingsHeader: FC<{ title: string; note?: Child }> = (header) => (
  <PageHeader {...header} back={{ href: useView().paths.admin('settings'), label: 'Settings' }} />
)

/** The pages below Settings, which have no place in the menu. */
export const SellingLinks: FC = () => {
  const { settings, paths } = useView()
  const { currency, currencies, languages } = settings
  const rulesOn = CONSUMER_RULE_NAMES.filter((name) => settings[name]).length
  const links = [
    ['currencies', 'Currencies', [currency, ...currencies.map(({ code }) => code)].join(', ')],
    ['languages', 'Languages', languages?.join(', ') ?? 'None chosen'],
    ['abroad', 'Tax and addresses abroad', 'Prices by country, VAT ids and address checks'],
    ['consumer-rules', 'Consumer rules', `${rulesOn} of ${CONSUMER_RULE_NAMES.length} switched on`],
  ] as const
  return (
    <Section title="Markets" note="For selling in other countries, and under Europe's consumer rules.">
      <dl class="facts">
        {links.map(([page, label, state]) => (
          <div>
            <dt>
              <a href={paths.admin('settings', page)}>{label}</a>
            </dt>
            <dd>{state}</dd>
          </div>
        ))}
      </dl>
    </Section>
  )
}
