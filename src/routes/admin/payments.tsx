import { can } from '../../domain/core/access'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { settingsPatch } from '../../services/core/settings/schemas'
import { updateSettings } from '../../services/core/settings/update-settings'
import { listProblems, problemPage, resolveProblem } from '../../services/sales/payments/payment-problems'
import { getPaymentSetup } from '../../services/sales/payments/payment-setup'
import { problemQuery } from '../../services/sales/payments/schemas'
import { ProblemListPage } from '../../views/admin/payments/problems'
import { PaymentsPage } from '../../views/admin/payments/setup'
import type { FormState } from '../../views/components/form-state'
import { validListQuery } from './handlers'

async function showPayments(c: Context, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const open = can(shop.actor, 'orders:read') && shop.db.alongside(problemPage({ status: 'open', limit: 1 }))
  const setup = await getPaymentSetup(shop)
  const hasProblems = open && (await open()).data.length > 0
  return c.render(<PaymentsPage setup={setup} hasProblems={hasProblems} form={form} />, { title: 'Payments' })
}

export const payments = group()
  .get('/', allow('settings:read'), (c) => showPayments(c))
  .post('/', allow('settings:write'), (c) => {
    const { shop } = c.var
    return submit(c, {
      schema: settingsPatch,
      read: async (form) => {
        const { locale, maxUnpaidUnits } = await shop.settings()
        return {
          manualPayment: form.checked('manualPayment'),
          manualPaymentName: form.raw('manualPaymentName'),
          paymentInstructions: form.raw('paymentInstructions'),
          manualPaymentDays: form.integer('manualPaymentDays', locale) ?? null,
          returnOrigins: form
            .raw('returnOrigins')
            ?.split(/[\s,]+/)
            .filter(Boolean),
          // A stored null is a decision against a limit, which a field that was left empty is not.
          maxUnpaidUnits: form.integer('maxUnpaidUnits', locale) ?? (maxUnpaidUnits === null ? undefined : null),
        }
      },
      act: (patch) => updateSettings(shop, patch),
      done: () => redirectWithFlash(c, shop.paths.admin('payments'), 'The payment settings were saved.'),
      again: (form) => showPayments(c, form),
    })
  })
  .get('/problems', allow('orders:read'), validListQuery(problemQuery), async (c) => {
    const page = await listProblems(c.var.shop, c.req.valid('query'))
    return c.render(<ProblemListPage page={page} />, { title: 'Payment problems' })
  })
  .post('/problems/:id/resolve', allow('orders:write'), (c) => {
    const { shop } = c.var
    const list = shop.paths.admin('payments', 'problems')
    return submit(c, {
      act: () => resolveProblem(shop, c.req.param('id')),
      done: ({ orderId }) => {
        const back = orderId && c.req.query('from') === 'order' ? shop.paths.admin('orders', orderId) : list
        return redirectWithFlash(c, back, 'The problem was marked as dealt with.')
      },
      again: list,
    })
  })
