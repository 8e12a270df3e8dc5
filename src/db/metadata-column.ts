import { text } from 'drizzle-orm/sqlite-core'
import type { Metadata } from '../domain/core/metadata'

export const metadataColumn = () => text({ mode: 'json' }).$type<Metadata>().notNull().default({})
