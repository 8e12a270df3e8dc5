// The wording in this folder was written by a language model.

import type { FullWording } from '../wording'
import { account } from './account'
import { accountErrors } from './account-errors'
import { accountLinks } from './account-links'
import { address } from './address'
import { buyingErrors } from './buying-errors'
import { cart } from './cart'
import { catalog } from './catalog'
import { checkout } from './checkout'
import { emails } from './emails'
import { errorPages } from './error-pages'
import { fields } from './fields'
import { filters } from './filters'
import { generalErrors } from './general-errors'
import { invoice } from './invoice'
import { layout } from './layout'
import { order } from './order'
import { orderEdits } from './order-edits'
import { packingSlip } from './packing-slip'
import { paymentErrors } from './payment-errors'
import { prices } from './prices'
import { rights } from './rights'
import { taxes } from './taxes'

export const wording: FullWording = {
  account,
  ...accountLinks,
  address,
  cart,
  ...catalog,
  checkout,
  ...emails,
  ...errorPages,
  ...filters,
  invoice,
  ...layout,
  order,
  orderEdits,
  packingSlip,
  prices,
  rights,
  taxes,
  fields,
  errors: { ...buyingErrors, ...paymentErrors, ...accountErrors, ...generalErrors },
}
