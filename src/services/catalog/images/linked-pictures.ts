import { type SQL, sql } from 'drizzle-orm'

/** Of a product. It is word for word the condition of the index `descriptions_with_linked_pictures`. */
export const HAS_LINKED_PICTURES: SQL = sql.raw(`instr(description, ' src="http') + instr(description, ' src="//') > 0`)
