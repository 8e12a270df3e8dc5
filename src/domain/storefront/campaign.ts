// Advertisers and newsletters add these to links. They say where a visitor came from, and change nothing on a page.
const NAMES = [
  '(?:utm|mtm|pk|hsa|gad)_\\w+',
  'gclid|gclsrc|dclid|gbraid|wbraid|srsltid|_ga|_gl|fbclid|igshid|msclkid|ttclid|twclid|yclid|li_fat_id|epik',
  'mc_cid|mc_eid|_kx|_hsenc|_hsmi|mkt_tok|ref',
]
const CAMPAIGN = new RegExp(`^(?:${NAMES.join('|')})(?:=|$)`, 'i')

/** The rest of the address stays exactly as it was written. */
export function withoutCampaign(url: string): string {
  const start = url.indexOf('?')
  if (start < 0) return url
  const kept = url
    .slice(start + 1)
    .split('&')
    .filter((parameter) => !CAMPAIGN.test(parameter))
  return kept.length > 0 ? `${url.slice(0, start)}?${kept.join('&')}` : url.slice(0, start)
}
