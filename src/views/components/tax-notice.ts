import type { Cart } from '../../services/sales/cart/schemas'
import type { Messages } from '../languages/wording'

type Taxed = Pick<Cart, 'taxExemption' | 'vatId' | 'vatIdStatus'>

/** Why a buyer pays no tax, or pays it although they gave a VAT id. An order can no longer be checked again. */
export function taxNotice({ taxExemption, vatId, vatIdStatus }: Taxed, { taxes }: Messages, isOrder: boolean): string {
  if (taxExemption === 'customer') return taxes.exempt
  if (!vatId || !vatIdStatus) return ''
  const wordings = {
    reverse_charge: taxes.verified,
    not_registered: taxes.notRegistered,
    unavailable: isOrder ? taxes.notChecked : taxes.unavailable,
    not_applicable: taxes.notApplicable,
  }
  return wordings[vatIdStatus](vatId)
}
