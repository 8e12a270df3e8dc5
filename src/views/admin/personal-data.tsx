import type { FC } from 'hono/jsx'
import { readableEmail } from '../../domain/core/email-address'
import type { ErasurePreview } from '../../services/people/personal-data/erase-person'
import { describeObstacle, type Obstacle } from '../../services/people/personal-data/obstacles'
import { useView } from '../view'
import { ConfirmButton, LinkButton, Submit } from './kit/actions'
import { Facts, PageHeader, Section } from './kit/page'
import { IfAllowed } from './kit/permissions'

const OBSTACLES_SHOWN = 50

const Obstacles: FC<{ obstacles: Obstacle[] }> = ({ obstacles }) => {
  const { paths } = useView()
  return (
    <div class="notice warning">
      <p>Finish these orders first. The shop still needs the buyer's details for them.</p>
      <ul>
        {obstacles.slice(0, OBSTACLES_SHOWN).map((obstacle) => (
          <li>
            <a href={paths.admin('orders', obstacle.id)}>{describeObstacle(obstacle)}</a>
          </li>
        ))}
      </ul>
    </div>
  )
}

const Found: FC<{ found: ErasurePreview }> = ({ found: { email, accounts, orders, carts, obstacles } }) => {
  const { paths, number } = useView()
  return (
    <>
      <Section
        title="Export"
        note="A file of everything about this address, with staff's notes. Read it before you pass it on."
      >
        <Facts
          facts={[
            ['Accounts', number(accounts)],
            ['Orders', number(orders)],
            ['Carts', number(carts)],
          ]}
        />
        <div class="cluster">
          <LinkButton href={paths.to('/admin/personal-data/export', { email })}>Download the data</LinkButton>
        </div>
      </Section>
      <IfAllowed scope="customers:write">
        <Section
          title="Erase"
          note="Amounts stay in your reports. Issued invoices and credit notes keep the name and billing address."
        >
          <p>The account, carts and unsent emails are deleted. Orders and the audit log lose their personal details.</p>
          {obstacles.length > 0 ? (
            <Obstacles obstacles={obstacles} />
          ) : (
            <div class="cluster">
              <ConfirmButton
                action={paths.admin('personal-data', 'erase')}
                fields={{ email }}
                label="Erase personal data"
                question={`Erase everything about ${readableEmail(email)}?`}
                consequence="This cannot be undone."
              />
            </div>
          )}
        </Section>
      </IfAllowed>
    </>
  )
}

type Props = { typed?: string; error?: string; found?: ErasurePreview }

export const PersonalDataPage: FC<Props> = ({ typed = '', error, found }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Personal data" back={{ href: paths.admin('customers'), label: 'Customers' }} />
      <Section
        title="Find a person"
        note="For someone who asks for a copy of their data, or to have it erased. They need no account."
      >
        <form class="stack" method="get" action={paths.admin('personal-data')}>
          <div class="field">
            <label for="field-email">Email</label>
            <input
              id="field-email"
              name="email"
              type="text"
              inputmode="email"
              autocomplete="off"
              value={typed}
              aria-invalid={error ? 'true' : undefined}
              aria-describedby={error && 'field-email-error'}
              required
            />
            {error && (
              <p class="field-error" id="field-email-error">
                {error}
              </p>
            )}
          </div>
          <div class="cluster">
            <Submit look="secondary">Look up</Submit>
          </div>
        </form>
      </Section>
      {found && <Found found={found} />}
    </>
  )
}
