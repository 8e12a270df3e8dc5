export function figure(value, digits = 0) {
  if (!Number.isFinite(value)) return '–'
  return value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })
}

export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'))
}

export function progress(message) {
  console.error(`… ${message}`)
}

/** A rate, with those of the slowest and the fastest run. */
export const withSpread = ({ rate, slowest, fastest }) => `${figure(rate)} (${figure(slowest)}–${figure(fastest)})`
