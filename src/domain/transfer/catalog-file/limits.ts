/** docs/developers/limits.md lists these for users. */
export const importLimits = {
  fileBytes: 100_000_000,
  /** A workbook or a ZIP archive is held in memory, since its list of contents is at its end. */
  archiveBytes: 20_000_000,
  /** The one sheet or file that is read of it, which is unpacked as a stream. */
  unpackedBytes: 100_000_000,
  /** A workbook's table of texts, which stays in memory while a sheet is read. */
  sharedTextBytes: 16_000_000,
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
  /** Old and new values in a report. The rest are only counted. */
  listedChanges: 200,
} as const

export const FILE_TOO_LARGE = `The file is larger than the limit of ${importLimits.fileBytes / 1_000_000} MB. Split it into several files.`

export const TOO_MANY_ROWS = `The file has more than the limit of ${importLimits.rows} rows. Split it into several files.`
