import { z } from 'zod'
import { email, password } from '../../core/fields'

export const resetRequest = z.object({ email })
export const newPassword = z.object({ password })
