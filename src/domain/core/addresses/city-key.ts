import { foldAccents } from '../slug'

/** The form in which cities are compared: "St. Louis" is "ST LOUIS", and "Montréal" is "Montreal". */
export function cityKey(city: string): string {
  return foldAccents(city)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toUpperCase()
}
