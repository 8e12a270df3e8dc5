import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { chargeProblem } from '../../../src/domain/sales/payment-provider'
import { fromStripeAmount, stripeAmountRules, stripeStep, toStripeAmount } from '../../../src/integrations/stripe/money'

it.each([
  ['USD', 1999, 1999],
  ['JPY', 1628, 1628],
  ['ISK', 500, 50_000],
  ['UGX', 4000, 400_000],
  ['MGA', 500_000, 5000],
  ['KWD', 12_500, 12_500],
  ['HUF', 99_000, 99_000],
])('sends %s %i to Stripe as %i', (currency, amount, sent) => {
  expect([chargeProblem(amount, stripeAmountRules(currency)), toStripeAmount(amount, currency)]).toEqual([
    undefined,
    sent,
  ])
})

it.each([
  ['USD', 49, 'amount_too_small'],
  ['KWD', 12_505, 'amount_not_chargeable'],
  ['MGA', 500_050, 'amount_not_chargeable'],
])('will not charge %s %i', (currency, amount, code) => {
  expect(chargeProblem(amount, stripeAmountRules(currency))).toBe(code)
})

it('converts every chargeable amount to a whole number and back without loss', async () => {
  const currencies = fc.constantFrom(...Intl.supportedValuesOf('currency'))
  const survives = (currency, steps) => {
    const amount = steps * stripeStep(currency)
    const sent = toStripeAmount(amount, currency)
    return Number.isInteger(sent) && fromStripeAmount(sent, currency) === amount
  }
  await fc.assert(fc.property(currencies, fc.nat(), survives), { seed: 1, numRuns: 2000 })
})
