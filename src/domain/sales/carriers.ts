type Carrier = {
  /** Tried on the carrier's name in lower case, without spaces or punctuation. */
  name: RegExp
  /** Only a form that no other carrier uses. Plain runs of digits are shared by many. */
  form?: RegExp
  page: string
}

const CARRIERS: Carrier[] = [
  {
    name: /^(?:ups(?:ground|express|standard|nextdayair)?|unitedparcelservice)$/,
    form: /^1Z[0-9A-Z]{16}$/,
    page: 'https://www.ups.com/track?tracknum=',
  },
  {
    name: /^(?:usps|uspostal|unitedstatespostal)/,
    form: /^(?:9[2-5]\d{20}|[A-Z]{2}\d{9}US)$/,
    page: 'https://tools.usps.com/go/TrackConfirmAction?tLabels=',
  },
  { name: /^(?:fedex|federalexpress)/, page: 'https://www.fedex.com/fedextrack/?trknbr=' },
  {
    name: /^(?:dhlpaket|deutschepost)/,
    form: /^00340\d{15}$/,
    page: 'https://www.dhl.de/de/privatkunden/pakete-empfangen/verfolgen.html?piececode=',
  },
  { name: /^dhl/, page: 'https://www.dhl.com/global-en/home/tracking.html?submit=1&tracking-id=' },
  {
    name: /^royalmail/,
    form: /^[A-Z]{2}\d{9}GB$/,
    page: 'https://www.royalmail.com/track-your-item#/tracking-results/',
  },
  {
    name: /^(?:canadapost|postescanada)/,
    form: /^[A-Z]{2}\d{9}CA$/,
    page: 'https://www.canadapost-postescanada.ca/track-reperage/en#/search?searchFor=',
  },
  {
    name: /^(?:australiapost|auspost)/,
    form: /^[A-Z]{2}\d{9}AU$/,
    page: 'https://auspost.com.au/mypost/track/#/details/',
  },
  {
    name: /^(?:laposte|colissimo)/,
    form: /^[A-Z]{2}\d{9}FR$/,
    page: 'https://www.laposte.fr/outils/suivre-vos-envois?code=',
  },
  { name: /^dpd(?:germany|deutschland)?$/, page: 'https://tracking.dpd.de/status/en_US/parcel/' },
  { name: /^gls$/, page: 'https://gls-group.eu/EU/en/parcel-tracking?match=' },
]

type Parcel = { carrier: string | null; trackingNumber: string | null }

/** Labels print a number in groups, and people copy it that way. */
export function compactTracking(trackingNumber: string): string {
  return trackingNumber.replace(/[\s-]/g, '').toUpperCase()
}

/** The carrier's page for a parcel. The number's form decides only where no carrier is named. */
export function carrierLink({ carrier, trackingNumber }: Parcel): string | null {
  const number = compactTracking(trackingNumber ?? '')
  if (!/^[0-9A-Z]+$/.test(number)) return null
  const named = carrier?.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  const known = CARRIERS.find(({ name, form }) => (named ? name.test(named) : form?.test(number)))
  return known ? known.page + number : null
}

/** Worked out on reading, so that a corrected number never keeps its old link. A link that staff gave comes first. */
export function withCarrierLink<Shipment extends Parcel & { trackingUrl: string | null }>(
  shipment: Shipment,
): Shipment {
  return { ...shipment, trackingUrl: shipment.trackingUrl ?? carrierLink(shipment) }
}
