import { z } from 'zod'

export const MOST_TRACKING_ROWS = 1_000

/** A file's rows as they were written. */
export const trackingRows = z
  .array(z.object({ row: z.int(), order: z.string(), trackingNumber: z.string(), carrier: z.string() }))
  .min(1, 'Choose a file.')
  .max(MOST_TRACKING_ROWS)

export const trackingReportSchema = z
  .object({
    rows: z.array(
      z.object({
        row: z.int(),
        orderId: z.string(),
        number: z.int(),
        trackingNumber: z.string(),
        carrier: z.string().nullable(),
        outcome: z.enum(['shipped', 'added', 'unchanged']).meta({
          description: '`added` gave the number to a shipment that had none. With `unchanged` the order had it already',
        }),
      }),
    ),
    errors: z.array(z.object({ row: z.int(), message: z.string() })),
  })
  .meta({ id: 'TrackingReport' })

export type TrackingRow = z.output<typeof trackingRows>[number]
export type TrackingReport = z.output<typeof trackingReportSchema>
