import { notFound } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, clientOf, group } from '../../http/context'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { languageOf, wording } from '../../http/render'
import { declareWithdrawal } from '../../services/sales/withdrawals/declare-withdrawal'
import { loadWithdrawal, presentDeclaration } from '../../services/sales/withdrawals/find-withdrawals'
import { withdrawalInput } from '../../services/sales/withdrawals/schemas'
import type { FormState } from '../../views/components/form-state'
import { ConfirmWithdrawalPage, WithdrawalPage, WithdrawalReceiptPage } from '../../views/shop/withdrawal-pages'

async function requireOffered(c: Context): Promise<void> {
  if (!(await c.var.shop.settings()).withdrawalForm) throw notFound('The page')
}

async function showForm(c: Context, form?: FormState): Promise<Response> {
  await requireOffered(c)
  return c.render(<WithdrawalPage form={form} />, { title: (await wording(c)).rights.withdraw, noIndex: true })
}

function readDeclaration(form: FormReader): object {
  return Object.fromEntries(['name', 'orderNumber', 'email', 'message'].map((name) => [name, form.text(name)]))
}

export const withdrawal = group()
  .get('/', allow('public'), (c) => showForm(c))
  .post('/', allow('public'), async (c) => {
    await requireOffered(c)
    const typed = await FormReader.of(c)
    if (typed.checked('change')) return showForm(c, { values: typed.typed(), errors: [] })
    const title = (await wording(c)).rights.confirm
    return submit(c, {
      schema: withdrawalInput,
      read: readDeclaration,
      act: async (input) => input,
      repeatable: true,
      done: (input) => c.render(<ConfirmWithdrawalPage input={input} />, { title, noIndex: true }),
      again: (form) => showForm(c, form),
    })
  })
  .post('/confirm', allow('public'), (c) =>
    submit(c, {
      schema: withdrawalInput,
      read: readDeclaration,
      act: async (input) => declareWithdrawal(c.var.shop, { ...input, language: await languageOf(c) }, clientOf(c)),
      done: ({ id }) => c.redirect(c.var.shop.paths.to('/withdrawal/receipt', { token: id }), 303),
      again: (form) => showForm(c, form),
    }),
  )
  .get('/receipt', allow('public'), async (c) => {
    const declaration = presentDeclaration(await loadWithdrawal(c.var.shop, c.req.query('token') ?? ''))
    const title = (await wording(c)).rights.received
    return c.render(<WithdrawalReceiptPage declaration={declaration} />, { title, noIndex: true })
  })
