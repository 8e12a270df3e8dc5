import type { ShippingRates } from 'edge-webstore'

const DOWNTOWN = /^972\d\d/
const CALL_OUT_PRICE = 300
const PRICE_PER_KILOGRAM = 150

export const shippingRates: ShippingRates = {
  bicycle({ address, weightGrams }) {
    if (address.country !== 'US' || !DOWNTOWN.test(address.postalCode ?? '')) return []
    const price = CALL_OUT_PRICE + PRICE_PER_KILOGRAM * Math.ceil(weightGrams / 1000)
    return [{ id: 'same-day', name: 'Same day by bicycle', price }]
  },
}
