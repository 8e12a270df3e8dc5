import type { CheckoutRules } from 'edge-webstore'

export const checkoutRules: CheckoutRules = {
  noPoBoxes({ cart }) {
    if (!/\bP\.?\s?O\.? Box\b/i.test(cart.shippingAddress.line1)) return
    return { code: 'no_po_boxes', message: 'Our tins do not fit in a PO box.', field: 'shippingAddress.line1' }
  },
}
