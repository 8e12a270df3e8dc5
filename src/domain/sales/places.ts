import type { Address } from '../core/address'
import { foldAccents } from '../core/slug'

/** What tax and shipping depend on. */
export type Place = { country: string; region?: Address['region'] }

// Where tax differs by region, it must not depend on whether a buyer types the name or the code.
const REGIONS: Record<string, string> = {
  US:
    'AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,' +
    'DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,' +
    'KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,' +
    'MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,' +
    'NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,PR Puerto Rico,' +
    'RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,' +
    'WA Washington,WV West Virginia,WI Wisconsin,WY Wyoming,AS American Samoa,GU Guam,' +
    'MP Northern Mariana Islands,VI Virgin Islands,AA Armed Forces Americas,AE Armed Forces Europe,AP Armed Forces Pacific',
  CA:
    'AB Alberta,BC British Columbia,MB Manitoba,NB New Brunswick,NL Newfoundland and Labrador,NS Nova Scotia,' +
    'NT Northwest Territories,NU Nunavut,ON Ontario,PE Prince Edward Island,QC Quebec,SK Saskatchewan,YT Yukon',
  AU:
    'ACT Australian Capital Territory,NSW New South Wales,NT Northern Territory,QLD Queensland,' +
    'SA South Australia,TAS Tasmania,VIC Victoria,WA Western Australia',
}

function lettersOf(text: string): string {
  return foldAccents(text)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toUpperCase()
}

let regionCodes: Map<string, string> | undefined

/** The form in which regions are compared: "n.y.", "New York" and "US-NY" are all `NY`. Empty for no region. */
export function regionKey({ country, region }: Place): string {
  if (!region) return ''
  regionCodes ??= new Map(
    Object.entries(REGIONS).flatMap(([land, regions]) =>
      regions.split(',').map((entry) => {
        const [code = '', ...name] = entry.split(' ')
        return [land + lettersOf(name.join('')), code]
      }),
    ),
  )
  const letters = lettersOf(region.toUpperCase().startsWith(`${country}-`) ? region.slice(3) : region)
  return regionCodes.get(country + letters) ?? letters
}

/** False for no region, and for one that a country with a known list does not have. */
export function namesRegion(place: Place): boolean {
  const key = regionKey(place)
  const known = REGIONS[place.country]
  return key !== '' && (!known || `,${known}`.includes(`,${key} `))
}

/** The region under which a sale is reported. Elsewhere than in the listed countries it is free text, and left out. */
export function reportedRegion(place: Place): string | null {
  return place.country in REGIONS && namesRegion(place) ? regionKey(place) : null
}
