// Why a sale is taxed otherwise than its place alone would say.
import { isInEu, parseVatId } from './vat-id'

export const EXEMPTIONS = ['customer', 'reverse_charge'] as const

/** Why a sale carries no tax. */
export type Exemption = (typeof EXEMPTIONS)[number]

/** The names under which the books keep such sales apart from others without tax. */
export const EXEMPTION_NAMES: Record<Exemption, string> = { customer: 'Exempt', reverse_charge: 'Reverse charge' }

/** What VIES said of a VAT id. */
export type VatCheck = {
  vatId: string
  status: 'valid' | 'invalid' | 'unavailable'
  /** The proof of the check. VIES gives one only to a shop that names its own VAT id. */
  requestIdentifier: string | null
  checkedAt: number
}

/** What an order keeps, so that later changes price it as its checkout did. Null on an order that needs none of it. */
export type TaxTreatment = {
  exemption: Exemption | null
  /** Its prices were made with `adjustInclusivePrices`. */
  adjusted: boolean
  vatId: string | null
  vatCheck: VatCheck | null
}

export const VAT_ID_STATUSES = ['reverse_charge', 'not_registered', 'unavailable', 'not_applicable'] as const

export type VatIdStatus = (typeof VAT_ID_STATUSES)[number]

/** Whether a shop in the one country sells to another member state when it sells to the other. */
export function isAcrossEu(shopCountry: string, country: string | undefined): boolean {
  return country !== undefined && country !== shopCountry && isInEu(shopCountry) && isInEu(country)
}

/** VAT is left off only where the id is verified, and both it and the goods' destination are in other member states. */
export function vatIdStatus(
  { vatId, vatCheck }: Pick<TaxTreatment, 'vatId' | 'vatCheck'>,
  shopCountry: string,
  destination: string,
): VatIdStatus | null {
  if (!vatId) return null
  if (!isAcrossEu(shopCountry, parseVatId(vatId)?.country) || vatCheck?.vatId !== vatId) return 'not_applicable'
  if (vatCheck.status === 'invalid') return 'not_registered'
  if (!isAcrossEu(shopCountry, destination)) return 'not_applicable'
  return vatCheck.status === 'valid' ? 'reverse_charge' : 'unavailable'
}

/** An order's treatment once its goods go elsewhere. A customer's exemption holds everywhere. */
export function treatmentAt(
  treatment: TaxTreatment | null,
  shopCountry: string,
  destination: string,
): TaxTreatment | null {
  if (!treatment || treatment.exemption === 'customer') return treatment
  const isReversed = vatIdStatus(treatment, shopCountry, destination) === 'reverse_charge'
  return { ...treatment, exemption: isReversed ? 'reverse_charge' : null }
}
