import type { Child, FC } from 'hono/jsx'
import type { Order, OrderLine } from '../../../services/sales/orders/schemas'
import { Field } from '../../components/form'
import { useView } from '../../view'
import { LinkButton } from '../kit/actions'
import { WithThumbnail } from '../kit/page'
import { IfAllowed, LinkIfAllowed } from '../kit/permissions'

export type OfOrder = { order: Order }

export const LineName: FC<{ line: OrderLine; isPickup?: boolean; isCanceled?: boolean }> = ({
  line,
  isPickup,
  isCanceled,
}) => {
  const { paths } = useView()
  const progress = [
    line.sku,
    line.fulfilledQuantity > 0 && `${line.fulfilledQuantity} ${isPickup ? 'picked up' : 'shipped'}`,
    isCanceled && line.quantity > line.fulfilledQuantity && `${line.quantity - line.fulfilledQuantity} canceled`,
    line.returnedQuantity > 0 && `${line.returnedQuantity} returned`,
    line.refundedQuantity > 0 && `${line.refundedQuantity} refunded`,
  ]
  return (
    <WithThumbnail
      image={line.imageUrl ? { url: line.imageUrl } : undefined}
      note={progress.filter(Boolean).join(' · ')}
    >
      {line.productId ? (
        <LinkIfAllowed scope="catalog:read" href={paths.admin('products', line.productId)}>
          {line.name}
        </LinkIfAllowed>
      ) : (
        <span>{line.name}</span>
      )}
    </WithThumbnail>
  )
}

/** A link to one of the order's forms, for those who may use it. `step` is its address below the order's. */
export const Step: FC<OfOrder & { step: string; primary?: boolean; children: Child }> = ({
  order,
  step,
  primary,
  children,
}) => (
  <IfAllowed scope={['fulfill', 'ready'].includes(step) ? 'orders:fulfill' : 'orders:write'}>
    <LinkButton
      href={useView().paths.admin('orders', order.id, ...step.split('/'))}
      look={primary ? 'primary' : 'secondary'}
    >
      {children}
    </LinkButton>
  </IfAllowed>
)

export const Quantity: FC<{ line: OrderLine; most: number; value: number; hint?: string }> = ({
  line,
  most,
  value,
  hint,
}) => (
  <div class="line-quantity">
    <LineName line={line} />
    <Field
      name={`lines.${line.id}.quantity`}
      label={`Quantity, of ${most}`}
      hint={hint}
      type="number"
      min={0}
      max={most}
      value={value}
      aria-description={line.name}
    />
  </div>
)

export const Sum: FC<OfOrder & { label: string; amount: number; strong?: boolean }> = ({
  order,
  label,
  amount,
  strong,
}) => (
  <div class={strong ? 'strong' : undefined}>
    <dt>{label}</dt>
    <dd>{useView().money(amount, order.currency)}</dd>
  </div>
)

export function handedOver({ pickup }: Order): string {
  return pickup ? 'picked up' : 'shipped'
}
