import { type Read, selectRaw } from '../../../db/read'
import { shared } from '../../../db/shared-read'
import { orRefuse, type Statement } from '../../../db/statement'
import { stale } from '../commit'
import type { Settings } from './schemas'
import { fromDocument } from './settings-document'

export const DEFAULT_SETTINGS: Settings = {
  name: 'Web Store',
  tagline: '',
  currency: 'USD',
  locale: 'en-US',
  timeZone: 'UTC',
  country: 'US',
  region: null,
  postalCode: null,
  city: null,
  pricesIncludeTax: false,
  email: null,
  address: '',
  taxId: '',
  color: '#1f6f5c',
  paymentInstructions: '',
  manualPaymentDays: 7,
  manualPayment: true,
  manualPaymentName: null,
  maxUnpaidUnits: null,
  returnOrigins: [],
  closestZoneOnly: false,
  returnRequests: true,
  returnWindowDays: 30,
  requireSecondFactor: false,
  lowStockThreshold: 5,
  stockDisplay: 'exact',
  strictAddresses: false,
  adjustInclusivePrices: false,
  reverseCharge: null,
  currencies: [],
  languages: null,
  withdrawalForm: false,
  lowestPriceNotice: false,
  unitPrices: false,
  productSafety: false,
  guaranteeNotice: false,
  termsInConfirmation: false,
  termsTickBox: false,
  backupsKept: 7,
}

export const versionedSettings: Read<{ settings: Settings; version: number }> = shared(
  'settings',
  selectRaw<{
    document: string
    version: number
  }>({ sql: 'SELECT document, version FROM settings', args: [] }).map(([row]) => ({
    settings: { ...DEFAULT_SETTINGS, ...fromDocument(row?.document) },
    version: row?.version ?? 0,
  })),
)

/** A guard for a write that was worked out from the settings, such as an order's prices. */
export function settingsUnchanged(version: number): Statement {
  return orRefuse(
    { sql: 'INSERT INTO guards (holds) SELECT 0 FROM settings WHERE version <> ?', args: [version] },
    stale,
  )
}

/** For a write to something else that prices depend on, so that `settingsUnchanged` guards it too. */
export const countSettingsVersion: Statement = {
  sql: `INSERT INTO settings (id, document, version) VALUES (1, '{}', 1) ON CONFLICT (id) DO UPDATE SET version = version + 1`,
  args: [],
}
