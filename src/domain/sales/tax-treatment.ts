/** What VIES said of a VAT id. */
export type VatCheck = {
  vatId: string
  status: 'valid' | 'invalid' | 'unavailable'
  /** The proof of the check. VIES gives one only to a shop that names its own VAT id. */
  requestIdentifier: string | null
  checkedAt: number
}
