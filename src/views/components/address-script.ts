import { asset } from '../asset'
import script from '../scripts/address.client.js'

/** Only a page with a country to choose loads it. */
export const addressScript = asset('/assets', 'address.js', script)
