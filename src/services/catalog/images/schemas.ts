import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { line } from '../../core/fields'

const alt = line(limits.note).meta({ description: 'Describes the picture to those who cannot see it' })

export const imageDetails = z.object({ alt: alt.optional() })

export const imagePatch = z.strictObject({
  alt: alt.optional(),
  position: z.int().min(0).optional().meta({ description: 'Where to move it. 0 is the picture that lists show' }),
})

export const logoSchema = z.object({ url: z.string(), width: z.int(), height: z.int() }).meta({ id: 'Logo' })

export type ImageUpload = { bytes: Uint8Array; alt?: string }
export type ImagePatch = z.output<typeof imagePatch>
export type Logo = z.output<typeof logoSchema>
