// Positions are percentages and there is no viewBox, so a chart fills any width while its text keeps its size.
import type { FC } from 'hono/jsx'

const GRID_LINES = 4
const MOST_LABELS = 7

const percent = (share: number): string => `${Math.round(share * 10_000) / 100}%`

/** The smallest round step with which the grid reaches the highest value. */
function gridStep(highest: number, smallest: number): number {
  const least = Math.max(smallest, highest / GRID_LINES)
  const magnitude = 10 ** Math.floor(Math.log10(least))
  return ([1, 2, 3, 4, 5, 8].find((factor) => factor * magnitude >= least) ?? 10) * magnitude
}

type BarChartProps = {
  description: string
  bars: { label: string; value: number; title: string }[]
  axisLabel(value: number): string
  /** Keeps the axis from being divided more finely than its labels can show. */
  smallestStep: number
}

export const BarChart: FC<BarChartProps> = ({ description, bars, axisLabel, smallestStep }) => {
  const values = bars.map(({ value }) => value)
  // Credit notes can take a day below zero.
  const [lowest, highest] = [Math.min(0, ...values), Math.max(0, ...values)]
  const step = gridStep(highest - lowest, smallestStep)
  const linesBelow = Math.ceil(-lowest / step)
  const gaps = Math.max(GRID_LINES, linesBelow + Math.ceil(highest / step))
  const fromTop = (value: number): number => 1 - (value / step + linesBelow) / gaps
  const lines = Array.from({ length: gaps + 1 }, (_, index) => {
    const value = (index - linesBelow) * step
    return { value, y: percent(fromTop(value)) }
  })
  const slot = 1 / bars.length
  const labelEvery = Math.ceil(bars.length / MOST_LABELS)
  return (
    <div class="chart" role="img" aria-label={description}>
      <svg aria-hidden="true">
        {lines.map(({ value, y }) => (
          <text x="100%" y={y} dy="0.35em" text-anchor="end">
            {axisLabel(value)}
          </text>
        ))}
      </svg>
      <svg aria-hidden="true">
        {lines.map(({ y }) => (
          <line x1="0" x2="100%" y1={y} y2={y} />
        ))}
        {bars.map(({ value, title }, index) => (
          <g>
            <title>{title}</title>
            <rect class="slot" x={percent(index * slot)} y="0" width={percent(slot)} height="100%" />
            <rect
              x={percent((index + 0.16) * slot)}
              y={percent(fromTop(Math.max(0, value)))}
              width={percent(slot * 0.68)}
              height={percent(Math.abs(value) / step / gaps)}
              rx="2"
            />
          </g>
        ))}
        {bars.map(
          ({ label }, index) =>
            index % labelEvery === 0 && (
              <text
                class={(index / labelEvery) % 2 === 1 ? 'minor' : undefined}
                x={percent((index + 0.5) * slot)}
                y="100%"
                dy="1.6em"
                text-anchor="middle"
              >
                {label}
              </text>
            ),
        )}
      </svg>
    </div>
  )
}

/** Repeats a number that stands beside it, so screen readers skip it. */
export const ShareBar: FC<{ share: number }> = ({ share }) => (
  <svg class="share-bar" aria-hidden="true">
    <rect width={percent(share || 0)} height="100%" rx="3" />
  </svg>
)
