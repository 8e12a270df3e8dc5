export type Address = {
  name: string
  /** Absent where there is none, so that an address equals the same one stored before there were companies. */
  company?: string
  line1: string
  line2: string | null
  city: string
  region: string | null
  postalCode: string | null
  /** ISO 3166-1 alpha-2. */
  country: string
  phone: string | null
}

/** An address as a form or a request gives it. */
export type TypedAddress = { [Part in keyof Address]?: string | null }
