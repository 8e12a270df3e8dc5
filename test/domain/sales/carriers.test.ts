import { expect, it } from 'vitest'
import { carrierLink, withCarrierLink } from '../../../src/domain/sales/carriers'

it.each([
  ['FedEx Ground', '1234 5678 9012', 'www.fedex.com'],
  ['DHL Paket', '123456789012', 'www.dhl.de'],
  ['U.S.P.S.', '123', 'tools.usps.com'],
  [null, '9400 1000 0000 0000 0000 00', 'tools.usps.com'],
  [null, 'ab123456789gb', 'www.royalmail.com'],
  [null, '123456789012', undefined],
  ['Upstate Couriers', '1Z999AA10123456784', undefined],
  ['UPS', '1&next=elsewhere', undefined],
  ['UPS', null, undefined],
])('leads from %s and %s to %s', (carrier, trackingNumber, host) => {
  expect(URL.parse(carrierLink({ carrier, trackingNumber }))?.host).toBe(host)
})

it('keeps a link that staff gave', () => {
  const shipment = { carrier: 'UPS', trackingNumber: '1', trackingUrl: 'https://example.com/1' }
  expect(withCarrierLink(shipment)).toEqual(shipment)
})
