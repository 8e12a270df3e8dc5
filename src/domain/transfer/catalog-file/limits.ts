/** docs/developers/limits.md lists these for users. */
export const importLimits = {
  fileBytes: 100_000_000,
  rows: 500_000,
  columns: 1_000,
  /** Enough for a row with the longest description that the shop can store and export. */
  rowCharacters: 1_200_000,
  /** All the rows of one product together, which are held in memory at once. */
  productCharacters: 4_000_000,
  /** A product as the API shows it, which has to fit in a database row. */
  productBytes: 1_500_000,
  /** Of each kind, warnings and errors. The rest are only counted. */
  listedProblems: 1_000,
} as const

export const FILE_TOO_LARGE = `The file is larger than the limit of ${importLimits.fileBytes / 1_000_000} MB. Split it into several files.`
