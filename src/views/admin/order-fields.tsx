import type { FC } from 'hono/jsx'
import type { CustomField } from '../../domain/core/custom-fields'
import type { Order } from '../../services/sales/orders/schemas'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { EditForm } from './kit/actions'
import { CustomFieldsPanel } from './kit/custom-fields'

export const OrderFields: FC<{ order: Order; fields: readonly CustomField[]; form?: FormState }> = ({
  order,
  fields,
  form,
}) =>
  fields.length === 0 ? null : (
    <EditForm
      id="fields"
      action={useView().paths.admin('orders', order.id, 'fields')}
      scope="orders:write"
      state={form}
      look="secondary"
    >
      <CustomFieldsPanel fields={fields} metadata={order.metadata} />
    </EditForm>
  )
