import type { Child } from 'hono/jsx'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { FormReader } from '../../http/form-reader'
import { deleteShippingMethod } from '../../services/sales/rules/shipping-methods'
import {
  keepStarterShipping,
  loadStarterShipping,
  STARTER_METHOD_ID,
} from '../../services/sales/rules/starter-shipping'
import { StarterShippingNotice } from '../../views/admin/starter-shipping'
import { press } from './handlers'

export async function starterShippingNotice(c: Context): Promise<Child> {
  const starter = await loadStarterShipping(c.var.shop)
  return starter && <StarterShippingNotice starter={starter} />
}

async function pageOfButton(c: Context): Promise<string> {
  const { paths } = c.var.shop
  return paths.within((await FormReader.of(c)).text('back'), paths.admin('shipping-methods'))
}

export const starterShipping = group()
  .post('/delete', allow('settings:write'), async (c) =>
    press(c, () => deleteShippingMethod(c.var.shop, STARTER_METHOD_ID), {
      message: 'Free shipping was deleted. Buyers can order only to places that your own rates cover.',
      from: await pageOfButton(c),
    }),
  )
  .post('/keep', allow('settings:write'), async (c) =>
    press(c, () => keepStarterShipping(c.var.shop), { message: 'Free shipping stays.', from: await pageOfButton(c) }),
  )
