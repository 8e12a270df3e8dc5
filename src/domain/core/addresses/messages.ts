// Apart from the address data, because the wording needs it when the Worker starts.
export const POSTAL_CODE_ELSEWHERE =
  'This postal code belongs to another state or province. Correct the address, or confirm below that it is right.'
