import { allow } from '../../http/access'
import { group } from '../../http/context'
import { listReturns } from '../../services/sales/returns/list-returns'
import { returnQuery } from '../../services/sales/returns/schemas'
import { ReturnListPage } from '../../views/admin/returns/list'
import { validListQuery } from './handlers'

const openByDefault = validListQuery(returnQuery, (c) => ({ status: c.req.query('status') || 'open' }))

export const returns = group().get('/', allow('orders:read'), openByDefault, async (c) =>
  c.render(<ReturnListPage page={await listReturns(c.var.shop, c.req.valid('query'))} />, { title: 'Returns' }),
)
