import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { matchWithdrawal, resolveWithdrawal } from '../../services/sales/withdrawals/answer-withdrawal'
import { listWithdrawals, loadWithdrawal, presentWithdrawal } from '../../services/sales/withdrawals/find-withdrawals'
import { matchInput, withdrawalQuery } from '../../services/sales/withdrawals/schemas'
import { WithdrawalDetailPage, WithdrawalListPage } from '../../views/admin/returns/withdrawals'
import type { FormState } from '../../views/components/form-state'
import { press, validListQuery } from './handlers'

const openByDefault = validListQuery(withdrawalQuery, (c) => ({ status: c.req.query('status') || 'open' }))

async function show(c: Context, id: string, form?: FormState): Promise<Response> {
  const one = presentWithdrawal(await loadWithdrawal(c.var.shop, id))
  return c.render(<WithdrawalDetailPage one={one} form={form} />, { title: 'Withdrawal' })
}

export const withdrawals = group()
  .get('/', allow('orders:read'), openByDefault, async (c) => {
    const page = await listWithdrawals(c.var.shop, c.req.valid('query'))
    return c.render(<WithdrawalListPage page={page} />, { title: 'Withdrawals' })
  })
  .get('/:id', allow('orders:read'), (c) => show(c, c.req.param('id')))
  .post('/:id/match', allow('orders:write'), (c) =>
    submit(c, {
      schema: matchInput,
      read: (form) => ({ orderNumber: form.text('orderNumber') }),
      act: ({ orderNumber }) => matchWithdrawal(c.var.shop, c.req.param('id'), orderNumber),
      done: ({ id }) => redirectWithFlash(c, c.var.shop.paths.admin('withdrawals', id), 'The withdrawal was matched.'),
      again: (form) => show(c, c.req.param('id'), form),
    }),
  )
  .post('/:id/resolve', allow('orders:write'), (c) =>
    press(c, () => resolveWithdrawal(c.var.shop, c.req.param('id')), {
      message: 'The withdrawal was marked as dealt with.',
      from: c.var.shop.paths.admin('withdrawals'),
    }),
  )
