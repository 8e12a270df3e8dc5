import { expect, inject, it } from 'vitest'
import { parseVatId } from '../../../src/domain/sales/vat-id'
import { checkWithVies } from '../../../src/integrations/vies'

const [buyer, seller] = [parseVatId('gr 094.259.216'), parseVatId('DE 136695976')]

async function standIn(behavior = {}) {
  const VIES_API_URL = `${inject('standIns')}/vies/${crypto.randomUUID()}`
  await fetch(VIES_API_URL, { method: 'PUT', body: JSON.stringify(behavior) })
  return { VIES_API_URL }
}

it.each(['', 'DE12345678', '136695976', 'GB123456789', 'NL123456789', 'AT12345678'])(
  'finds no VAT id in "%s"',
  (typed) => {
    expect(parseVatId(typed)).toBeUndefined()
  },
)

it('asks for a Greek id as EL and without its prefix, and gets proof of the check', async () => {
  const vies = await standIn()
  expect(buyer).toMatchObject({ id: 'EL094259216', country: 'GR' })
  expect(await checkWithVies(vies, buyer, seller)).toMatchObject({
    status: 'valid',
    requestIdentifier: expect.stringMatching(/^WAPI/),
  })
  expect((await (await fetch(vies.VIES_API_URL)).json()).requests).toEqual([
    { countryCode: 'EL', vatNumber: '094259216', requesterMemberStateCode: 'DE', requesterNumber: '136695976' },
  ])
})

it.each([
  [{ unregistered: ['EL094259216'] }, { status: 'invalid' }],
  [{ unregistered: ['DE136695976'] }, { status: 'valid', requestIdentifier: null }],
  [{ failure: 'MS_UNAVAILABLE' }, { status: 'unavailable', reason: 'MS_UNAVAILABLE' }],
  [{ gatewayStatus: 503 }, { status: 'unavailable' }],
])('reads the answer of a VIES with %j', async (behavior, answer) => {
  expect(await checkWithVies(await standIn(behavior), buyer, seller)).toMatchObject(answer)
})

it('gives up on a slow VIES', async () => {
  const answer = await checkWithVies(await standIn({ delayMs: 2000 }), buyer, seller, 20)
  expect(answer).toEqual({ status: 'unavailable', reason: 'No answer in time.' })
})
