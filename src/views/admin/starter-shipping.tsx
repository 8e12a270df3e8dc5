import type { FC } from 'hono/jsx'
import { describeStarterShipping, type StarterShipping } from '../../services/sales/rules/starter-shipping'
import { useView } from '../view'
import { ActionButton } from './kit/actions'
import { IfAllowed } from './kit/permissions'

/** Deleting is not offered for the shop's only method, since no one could then order. */
export const StarterShippingActions: FC<{ canDelete: boolean; back: string }> = ({ canDelete, back }) => {
  const action = (verb: string): string => useView().paths.admin('shipping-methods', 'starter', verb)
  return (
    <IfAllowed scope="settings:write">
      <div class="cluster">
        {canDelete && (
          <ActionButton action={action('delete')} fields={{ back }} look="primary">
            Delete free shipping
          </ActionButton>
        )}
        <ActionButton action={action('keep')} fields={{ back }}>
          Keep free shipping
        </ActionButton>
      </div>
    </IfAllowed>
  )
}

export const StarterShippingNotice: FC<{ starter: StarterShipping }> = ({ starter }) => (
  <div class={`notice ${starter.effect === 'alone' ? 'info' : 'warning'} with-actions`}>
    <p>{describeStarterShipping(starter)}</p>
    <StarterShippingActions canDelete={starter.effect !== 'alone'} back={useView().paths.admin('shipping-methods')} />
  </div>
)
