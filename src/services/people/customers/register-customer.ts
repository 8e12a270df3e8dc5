import type { z } from 'zod'
import { hasCode } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { event } from '../../core/events'
import { limitRate } from '../../core/limit-rate'
import { requireReturnUrl } from '../../core/settings/return-origins'
import type { Shop } from '../../core/shop'
import type { LinkOptions } from '../accounts/account-links'
import { startSession } from '../accounts/sessions'
import { createCustomer } from './create-customer'
import { customerActor } from './get-customer'
import type { registration } from './schemas'
import { CUSTOMER_SESSION_DAYS, type SignedIn, signInCustomer } from './sign-in-customer'

/** Anyone can type any address, so the account starts unverified and gains no guest order by its email. */
export async function registerCustomer(
  shop: Shop,
  input: z.output<typeof registration>,
  client: string,
  { language, returnUrl }: LinkOptions = {},
): Promise<SignedIn> {
  await limitRate(shop, 'registration', client)
  if (returnUrl) requireReturnUrl(await shop.settings(), 'returnUrl', returnUrl)
  const id = newId('cus')
  const actor = customerActor({ id, email: input.email })
  const { session, statement } = await startSession(shop, id, CUSTOMER_SESSION_DAYS)
  const verification = event('account.link_requested', {
    purpose: 'address_verification',
    accountId: id,
    email: input.email,
    language,
    returnUrl,
  })
  try {
    await createCustomer({ ...shop, actor }, input, { id, statements: [statement, verification] })
    return { actor, session }
  } catch (error) {
    if (!hasCode(error, 'already_exists')) throw error
    // A form that was sent twice knows the password, and its first answer may never have arrived.
    return signInCustomer(shop, input, client).catch((refusal: unknown) => {
      throw hasCode(refusal, 'invalid') ? error : refusal
    })
  }
}
