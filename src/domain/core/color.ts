const WHITE = '#ffffff'
const BLACK = '#000000'
const AA_CONTRAST = 4.5
// On a dark page a color that only just passes looks muddy.
const ON_DARK_CONTRAST = 6.5

/** The backgrounds in base.css against which text stands out least: `--sunken` in each scheme. */
export const WEAKEST_BACKGROUND = { light: '#f5f4f1', dark: '#232529' }

function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16))
}

function luminance(color: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(color)
    .map((channel) => channel / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4))
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/** The WCAG ratio of two colors such as `#1f6f5c`, from 1 to 21. */
export function contrast(first: string, second: string): number {
  const shades = [luminance(first) + 0.05, luminance(second) + 0.05]
  return Math.max(...shades) / Math.min(...shades)
}

function textOn(background: string): string {
  return contrast(WHITE, background) >= AA_CONTRAST ? WHITE : BLACK
}

const darken = (channel: number, share: number): number => channel * (1 - share)
// Brightening as well as whitening keeps the color from turning gray.
const lighten = (channel: number, share: number): number => Math.min(255, channel * (1 + 2 * share) + 255 * share)

/** Darkens or lightens the color, no more than it takes to be readable on the background. */
function readableOn(background: string, color: string, wanted = AA_CONTRAST): string {
  const extreme = textOn(background)
  const shift = extreme === WHITE ? lighten : darken
  for (let percent = 0; percent < 100; percent++) {
    const mixed = channelsOf(color).map((channel) => Math.round(shift(channel, percent / 100)))
    const candidate = `#${mixed.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`
    if (contrast(candidate, background) >= wanted) return candidate
  }
  return extreme
}

/** `accent` is for text and outlines, `fill` for buttons, and `onFill` for the text on them. */
export type Scheme = { accent: string; fill: string; onFill: string }

export function brandColors(color: string): { light: Scheme; dark: Scheme } {
  const onDark = readableOn(WEAKEST_BACKGROUND.dark, color, ON_DARK_CONTRAST)
  return {
    light: { accent: readableOn(WEAKEST_BACKGROUND.light, color), fill: color, onFill: textOn(color) },
    dark: { accent: onDark, fill: onDark, onFill: textOn(onDark) },
  }
}
