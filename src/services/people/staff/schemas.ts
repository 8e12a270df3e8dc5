import { z } from 'zod'
import { ROLES, SCOPES } from '../../../domain/core/access'
import { email, password, requiredLine, timestamp } from '../../core/fields'

export const credentials = z.object({ email, password: z.string().min(1).max(256) })

export const firstOwnerInput = z.object({
  key: z.string().trim().min(1),
  name: requiredLine().optional(),
  email,
  password,
})

export const staffInput = z.strictObject({
  email,
  name: requiredLine().optional(),
  role: z.enum(ROLES),
  password,
})

export const staffPatch = z.strictObject({ name: requiredLine(), role: z.enum(ROLES), password }).partial()

const currentPassword = z.string().min(1).max(256)
const code = z.string().min(1).max(100)

export const passwordChange = z.object({ currentPassword, password })

export const codeInput = z.object({ code })

/** `currentCode` is from the factor that is being replaced, if there is one. */
export const enrollmentInput = z.object({ code, currentCode: code.optional(), currentPassword })

export const bothFactors = z.object({ code, currentPassword })

export const secondFactorRule = z.object({ requireSecondFactor: z.boolean() })

export const staffSchema = z
  .object({
    id: z.string(),
    email: z.string(),
    name: z.string(),
    role: z.enum(ROLES),
    status: z.enum(['active', 'invited']),
    secondFactor: z.boolean().meta({ description: 'Whether signing in also takes a one-time code' }),
    createdAt: timestamp,
  })
  .meta({ id: 'StaffMember' })

export const invitationInput = z.strictObject({ email, name: requiredLine().optional(), role: z.enum(ROLES) })

export const invitationSchema = z.object({
  ...staffSchema.shape,
  invitationUrl: z.string().optional().meta({ description: 'Also sent by email. Absent from a replayed answer' }),
})

export const apiKeyInput = z.strictObject({ name: requiredLine(), scopes: z.array(z.enum(SCOPES)).min(1).max(100) })

export const apiKeySchema = z
  .object({
    id: z.string(),
    name: z.string(),
    hint: z.string().meta({ description: "The key's last four characters" }),
    scopes: z.array(z.enum(SCOPES)),
    createdAt: timestamp,
    revokedAt: timestamp.nullable(),
  })
  .meta({ id: 'ApiKey' })

export const newApiKeySchema = z.object({
  ...apiKeySchema.shape,
  secret: z.string().optional().meta({ description: 'The key itself. Shown once, and absent from a replayed answer' }),
})

export type StaffMember = z.output<typeof staffSchema>
export type Invitation = z.output<typeof invitationSchema>
export type StaffInput = z.output<typeof staffInput>
export type ApiKey = z.output<typeof apiKeySchema>
