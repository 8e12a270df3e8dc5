// Which countries have which selling rules. The shop uses this only to choose what it offers a merchant.

const EU = 'AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK'.split(' ')
const REST_OF_EEA = ['IS', 'LI', 'NO']

export const isEuMember = (country: string): boolean => EU.includes(country)

export const hasEuConsumerLaw = (country: string): boolean => isEuMember(country) || REST_OF_EEA.includes(country)

export const mustConfirmTerms = (country: string): boolean => hasEuConsumerLaw(country) || country === 'GB'

export const mustShowTax = (country: string): boolean => hasEuConsumerLaw(country) || ['GB', 'AU'].includes(country)
